def write_assembly(sheet, design, *steps):
    [sheet.accept(s) for s in steps if not isinstance(s, bool)]
