def write_lubrication(sheet, design, *steps):
    [sheet.accept(s) for s in steps if not isinstance(s, bool)]
