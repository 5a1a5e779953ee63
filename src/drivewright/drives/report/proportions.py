def write_housing(sheet, design, *steps):
    [sheet.accept(s) for s in steps if not isinstance(s, bool)]


def write_wheels(sheet, design, *steps):
    [sheet.accept(s) for s in steps if not isinstance(s, bool)]
