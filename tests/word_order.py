"""The order of child elements in WordprocessingML and OMML (ECMA-376), for the elements that the
note writes.
"""

from lxml import etree

ORDER = {
    "w:p": "pPr *",
    "w:pPr": "pStyle keepNext keepLines pageBreakBefore framePr widowControl "
    "numPr suppressLineNumbers pBdr shd tabs "
    "suppressAutoHyphens spacing ind contextualSpacing jc textDirection outlineLvl rPr sectPr",
    "w:r": "rPr *",
    "w:rPr": (
        "rStyle rFonts b bCs i iCs caps smallCaps strike noProof color spacing kern sz szCs u "
        "vertAlign lang"
    ),
    "w:tbl": "tblPr tblGrid *",
    "w:tblPr": (
        "tblStyle tblpPr tblW jc tblCellSpacing tblInd tblBorders shd tblLayout tblCellMar tblLook"
    ),
    "w:tblBorders": "top left bottom right insideH insideV",
    "w:tblCellMar": "top left bottom right",
    "w:tr": "trPr *",
    "w:tc": "tcPr *",
    "w:tcPr": "tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection vAlign",
    "w:sectPr": "* type pgSz pgMar pgBorders pgNumType cols vAlign titlePg docGrid",
    "w:style": (
        "name aliases basedOn next link uiPriority semiHidden unhideWhenUsed qFormat rsid pPr "
        "rPr tblPr"
    ),
    "w:styles": "docDefaults latentStyles *",
    "w:settings": (
        "zoom proofState defaultTabStop characterSpacingControl savePreviewPicture updateFields "
        "compat *"
    ),
    "wp:inline": "extent effectExtent docPr cNvGraphicFramePr graphic",
    "wp:anchor": (
        "simplePos positionH positionV extent effectExtent wrapNone docPr cNvGraphicFramePr graphic"
    ),
    "m:r": "rPr rPr t",
    "m:f": "fPr num den",
    "m:d": "dPr e",
    "m:dPr": "begChr sepChr endChr",
    "m:rad": "radPr deg e",
    "m:sSub": "e sub",
    "m:sSup": "e sup",
    "m:sSubSup": "e sub sup",
}


def out_of_order(xml):
    """Each element whose children break the order; `*` stands for any other children."""
    faults = []
    for element in etree.fromstring(xml).iter(etree.Element):
        name = f"{element.prefix}:{etree.QName(element).localname}"
        order = ORDER.get(name, "*").split()
        children = [etree.QName(child).localname for child in element]
        places = [order.index(child if child in order else "*") for child in children]
        if places != sorted(places) or (name == "w:tc" and children[-1] != "p"):
            faults.append((name, children))
    return faults
