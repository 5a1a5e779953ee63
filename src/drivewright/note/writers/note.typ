// The look of the PDF note. pdf.py appends the content.

#let indent = 12.5mm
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

#let title-page(institution, heading, subject, theme, codes, people, town) = align(center, {
  set par(justify: false)
  let lines(listed) = for one in listed { block(spacing: .8em, one) }
  lines(institution)
  v(2fr)
  block(below: 1.2em, text(size: 1.3em, weight: "bold", upper(heading)))
  lines(subject)
  block(spacing: 1.6em, text(size: 1.3em, weight: "bold", theme))
  lines(codes)
  v(2fr)
  align(right, block(width: 52%, align(left, lines(people))))
  v(1.5fr)
  town
})

// The `cover` and the `front` stand before the first title block.
#let note(
  title: "", language: "en", size: 12pt, spacing: 1, margin: (:), blocks: (), cover: none, front: none, body,
) = {
  let framed = blocks.len() > 0
  let leading = (1.15 * spacing - .62) * 1em
  set document(title: title)
  set text(font: ("Liberation Serif", "STIX Two Math"), size: size, lang: language, overhang: false, hyphenate: false)
  set par(justify: true, spacing: leading + .12em, leading: leading)
  show math.equation: set text(font: ("STIX Two Math", "Liberation Serif"))
  show heading: set block(above: 1.3em, below: .9em, sticky: true)
  show heading: set par(justify: false)
  show heading: set text(size: size, hyphenate: false)
  set page(paper: "a4", margin: margin, background: if framed { place(top + left, frame) })
  if cover != none { page(cover) }
  if front != none {
    set heading(outlined: false)
    front
  }

  set page(
    numbering: if not framed { "1" },
    background: if framed {
      place(top + left, frame + context title-block(blocks.at(int(here().page() > locate(<main>).page()))))
    },
  )
  [#metadata(none)<main>]
  // The first title block is the taller one.
  if framed { place(bottom, float: true, clearance: 0pt, block(height: blocks.at(0).height - blocks.at(1).height)) }
  body
}

#let numbered(level, content) = {
  show heading: it => block(inset: (left: indent), it.body)
  heading(level: level, content)
}

#let centred(listed, shown, new-page: false, ..options) = {
  if new-page { pagebreak(weak: true) } else { place.flush() }
  show heading: it => block(width: 100%, align(center, shown))
  heading(bookmarked: true, ..options, listed)
}

#let paragraph(style, content) = {
  let body = if style == "where" { par(hanging-indent: 1.3em, justify: false, content) }
    else if style == "legend" { pad(left: 1.3em, par(justify: false, content)) }
    else { par(first-line-indent: (amount: indent, all: true), content) }
  context block(
    width: 100%, spacing: par.spacing, sticky: style == "lead",
    if style == "failure" { strong(body) } else { body },
  )
}

// A line that the estimate of its width let through is shrunk, so that nothing ever leaves the page.
#let fitted(line) = layout(room => {
  let width = measure(line).width
  if width > room.width { scale(room.width / width * 100%, reflow: true, box(width: width, line)) } else { line }
})

#let formula(lines, number, number-width, has-legend) = block(sticky: has-legend, breakable: lines.len() > 8, spacing: .8em, grid(
  columns: (1fr, number-width),
  align: (center + horizon, right + horizon),
  stack(spacing: .7em, ..lines.map(fitted)),
  number,
))

// A cell of an unseen last column. The rows that it spans stay on one page.
#let tie(rows) = table.cell(rowspan: rows, breakable: false, stroke: none, inset: 0pt)[]

#let tabulation(caption, continued, mark, columns, aligns, size, breakable, header, cells) = context {
  set par(justify: false, leading: .45em)
  let full-size = text.size
  let title = table.cell(colspan: columns.len() + 1, stroke: none, align: left, inset: (x: 0pt, top: 0pt, bottom: 2.2mm), {
    set text(size: full-size)
    context if continued != "" and here().page() > locate(label(mark)).page() { continued } else { caption }
  })
  set text(size: size)
  set table.cell(breakable: false)
  block(above: 1em, below: 1.2em, breakable: breakable, table(
    columns: (..columns, 0pt),
    align: (..aligns, left).map(side => side + horizon),
    stroke: .2mm,
    inset: (x: 1.4mm, y: 1.5mm),
    table.header(title, ..header.map(cell => table.cell(align: center + horizon, cell)), tie(1)),
    ..cells,
  ))
}

// A picture stands at the foot of its page, or of the next, so that it never precedes its mention.
// Choosing its place by the page's layout would keep the page numbers from settling.
#let picture(image, explained, caption, floats) = {
  let body = block(breakable: false, width: 100%, spacing: 1em, align(center, {
    set par(justify: false)
    image
    if explained != [] { block(spacing: .6em, text(size: .86em, explained)) }
    block(above: .7em, caption)
  }))
  if floats { place(bottom, float: true, clearance: 1em, body) } else { body }
}

#let contents(title) = {
  centred(title, upper(title), outlined: false)
  set par(justify: false)
  set par(leading: .5em)
  show outline.entry.where(level: 2): set text(size: .86em)
  outline(title: none, depth: 2, indent: 6mm)
  pagebreak(weak: true)
}
