// The look of the PDF note. pdf.py appends the content.

#let word(content) = math.class("normal", math.upright(content))

#let frame = place(dx: 20mm, dy: 5mm, rect(width: 185mm, height: 287mm, stroke: .6mm))

#let title-block(form) = {
  set text(font: "Liberation Sans", style: "italic", hyphenate: false)
  set par(justify: false, first-line-indent: 0pt, leading: .35em)
  let top = 292mm - form.height
  for ((x, y, width, height), size, side, content) in form.cells {
    let cell = align(side + horizon, text(size: size, content))
    place(dx: 20mm + x, dy: top + y, rect(width: width, height: height, stroke: .25mm, inset: .3mm, cell))
  }
  place(dx: 20mm, dy: top, line(length: 185mm, stroke: .6mm))
}

#let note(
  title: "", subtitle: "", organization: "", designation: "", people: (),
  language: "en", size: 12pt, margin: (:), blocks: (), body,
) = {
  let framed = blocks.len() > 0
  set document(title: title)
  set text(font: ("Liberation Serif", "STIX Two Math"), size: size, lang: language, overhang: false, hyphenate: false)
  show math.equation: set text(font: ("STIX Two Math", "Liberation Serif"))
  show heading: set block(above: 1.3em, below: .9em)
  show heading: set par(justify: false)
  show heading: set text(size: size, hyphenate: false)
  show heading.where(level: 1): set text(size: size + 3pt)
  show heading.where(level: 2): set text(size: size + 1pt)
  show heading: it => pad(left: 10mm, it)
  show heading: it => block(sticky: true, it)
  set page(paper: "a4", margin: margin)

  page(background: if framed { place(top + left, frame) }, align(center, {
    text(size: size + 2pt, organization)
    v(1fr)
    text(size: size + 8pt, weight: "bold", title)
    parbreak()
    text(size: size + 3pt, subtitle)
    parbreak()
    text(size: size + 3pt, designation)
    v(1fr)
    for person in people { align(right, person) }
    v(1fr)
  }))

  set page(
    numbering: if not framed { "1" },
    background: if framed { place(top + left, frame + context title-block(blocks.at(int(here().page() > 2)))) },
  )
  set par(justify: true, spacing: .8em, leading: .6em)
  // The first title block is the taller one.
  if framed { place(bottom, float: true, clearance: 0pt, block(height: blocks.at(0).height - blocks.at(1).height)) }
  body
}

#let paragraph(style, content) = {
  let body = par(first-line-indent: (amount: 10mm, all: true), content)
  block(width: 100%, spacing: .8em, sticky: style == "lead", if style == "failure" { strong(body) } else { body })
}

// A line that the estimate of its width let through is shrunk, so that nothing ever leaves the page.
#let fitted(line) = layout(room => {
  let width = measure(line).width
  if width > room.width { scale(room.width / width * 100%, reflow: true, box(width: width, line)) } else { line }
})

#let formula(lines, number, number-width) = block(breakable: lines.len() > 8, spacing: .9em, grid(
  columns: (1fr, number-width),
  align: (center + horizon, right + horizon),
  stack(spacing: .8em, ..lines.map(fitted)),
  number,
))

#let tabulation(caption, columns, aligns, size, breakable, header, cells) = {
  set par(justify: false)
  block(sticky: true, above: 1.2em, below: .6em, caption)
  set text(size: size)
  set table.cell(breakable: false)
  block(below: 1.2em, breakable: breakable, table(
    columns: columns,
    align: aligns.map(side => side + horizon),
    stroke: .2mm,
    inset: (x: 1.4mm, y: 1.6mm),
    table.header(..header.map(cell => table.cell(align: center + horizon, strong(cell)))),
    ..cells,
  ))
}

#let picture(image, caption) = block(breakable: false, width: 100%, spacing: 1.2em, align(center, {
  set par(justify: false)
  image
  caption
}))

#let contents(title) = {
  pagebreak(weak: true)
  heading(outlined: false, bookmarked: true, title)
  outline(title: none, depth: 2, indent: 6mm)
  pagebreak(weak: true)
}
