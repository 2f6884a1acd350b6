// The PDF's look: sets a document (see docs/templates.md) on A4. All text arrives as JSON and stays text.
// The styles come first, then a function for each kind of block, and at the end the page itself.
#let (document: doc, look) = json("document.json")
#let head = doc.header
#let sample-mark = if head.mark != "" { "【" + head.mark + "】" }
#let full-title = sample-mark + head.kicker + " " + head.title

// ---- Colours ----

#let brand = rgb(look.palette.brand)
#let accent = rgb(look.palette.accent)
#let tint = rgb(look.palette.tint)
#let ink = rgb("#1c2126")
#let muted = rgb("#545d66")
#let rule = rgb("#c9ced4")
#let shade = rgb("#f3f4f6")

// The colours by the names that a drawing uses.
#let tones = (accent: accent, tint: tint, muted: muted, rule: rule, shade: shade)

// ---- Page and type ----

// Typst searches every rule that is in force for each word it sets. So a rule for one kind of block stands in its function.

// Nothing is set smaller than this.
#let smallest = 8pt

#set document(title: full-title, author: head.publisher)
// The Latin face's digits are equally wide, also in bold. Without kerning they stay so, and columns align.
#set text(
  font: ((name: "BIZ UDGothic", covers: regex("[^ -~±−]")), "Liberation Sans"),
  kerning: false,
  size: 9pt,
  lang: "ja",
  fill: ink,
  top-edge: 0.88em,
  bottom-edge: -0.12em,
  cjk-latin-spacing: none,
)
#set par(leading: 0.45em, spacing: 6pt)
#set block(spacing: 6pt)

#let page-number = context counter(page).display("1 / 1", both: true)
#let legend = if look.legend { "▲はマイナスを表します" }
#set page(
  paper: "a4",
  margin: (x: 15mm, top: 12mm, bottom: 16mm),
  footer-descent: 3mm,
  footer: text(smallest, muted, grid(columns: (1fr, auto, auto), gutter: 1.5em, full-title, legend, page-number)),
)

// ---- Figures and text ----

// `check` finds the figures in a PDF by their `Quote` tags, so print each one through `figure-of`.
// A screen reader says them as text, and has a word for the minus sign, which it might skip.
#show quote: it => it.body
#show figure.where(kind: "sign"): it => it.body

#let sign(mark) = box(figure(kind: "sign", supplement: none, outlined: false, alt: head.minus, mark))

#let figure-of(it) = quote(if it.minus == "" { it.digits } else { sign(it.minus) + it.digits })

// A link within the site would lead nowhere from a PDF, so it is printed as plain text.
#let link-of(it) = {
  if it.href.starts-with("http") {
    box(link(it.href, text(accent, it.text)))
  } else {
    it.text
  }
}

// A text: its words, line breaks, figures, links and small print. `small` is the style of the small print.
// A box keeps an amount, a date or a word on one line. Boxes are slow, so a text that never `wraps` gets none.
#let inline(items, wraps: true, small: (size: smallest, fill: muted)) = {
  for it in items {
    if type(it) == str {
      it
    } else if it == none {
      linebreak()
    } else if "unbroken" in it {
      let body = inline(it.unbroken)
      if wraps { box(body) } else { body }
    } else if "digits" in it {
      figure-of(it)
    } else if "href" in it {
      link-of(it)
    } else {
      text(weight: "regular", ..small, inline(it.small, wraps: wraps))
    }
  }
}

// A text that is bold and in `style` if it is `strong`, and plain if not.
#let emphasised(items, strong, wraps: true, ..style) = {
  if strong {
    text(weight: "bold", ..style, inline(items, wraps: wraps))
  } else {
    inline(items, wraps: wraps)
  }
}

// ---- Paragraphs, lists and cards ----

// The first line is a label. The others follow beside it, as many on a line as fit.
#let contact-box(items) = {
  let (label, ..lines) = items.split(none).map(inline)
  let pieces = (text(weight: "bold", label), ..lines).map(box)
  block(width: 100%, inset: 6pt, fill: shade, par(pieces.join(h(1.5em, weak: true))))
}

#let paragraph(it) = {
  let body = par(inline(it.text))
  if it.style == "alert" {
    block(width: 100%, inset: (x: 6pt, y: 4pt), stroke: 0.6pt + accent, text(8.5pt, body))
  } else if it.style == "contact" {
    contact-box(it.text)
  } else if it.style == "strong" {
    block(sticky: true, above: 8pt, text(accent, weight: "bold", body))
  } else if it.style == "right" {
    align(right, body)
  } else if it.style == "centre" {
    align(center, body)
  } else {
    block(sticky: it.style == "lead", body)
  }
}

#let bullet-list(it) = {
  let is-notes = it.style == "notes"
  set text(smallest, muted) if is-notes
  set par(leading: 0.38em) if is-notes
  block(
    above: if is-notes { 4pt } else { 6pt },
    breakable: it.items.len() > 6,
    list(marker: "・", body-indent: 0pt, ..it.items.map(inline)),
  )
}

// The first card is white on the accent colour, and a card that stands alone is centred.
#let card(it, is-first, is-alone) = {
  set text(smallest, if is-first { white } else { ink })
  set par(leading: 3.5pt)
  set align(center) if is-alone
  let value = inline(it.value, small: (size: 9.5pt))
  text(weight: "bold", it.label)
  linebreak()
  text(21pt, if is-first { white } else { accent }, weight: "bold", value)
  if it.note != () {
    linebreak() + inline(it.note)
  }
}

#let cards(it) = {
  let count = it.cards.len()
  block(above: 8pt, grid(
    columns: (1fr,) * count,
    gutter: 5pt,
    inset: (x: 9pt, y: 7pt),
    fill: (column, _) => if column == 0 { accent } else { tint },
    ..it.cards.enumerate().map(((index, each)) => card(each, index == 0, count == 1)),
  ))
}

// ---- Tables ----

#let head-cell(cell) = {
  let side = if cell.left { left } else { right }
  table.cell(align: bottom + side, emphasised(cell.text, true, wraps: cell.wraps, size: smallest))
}

// As a subheader, a group's label is repeated after a page break and is never left alone.
#let group-heading(row, columns) = {
  let label = emphasised(row.cells.first().text, true, size: smallest)
  table.header(level: 2, table.cell(colspan: columns, align: left, fill: shade, inset: (y: 2pt), label))
}

#let body-cell(cell, row-style, is-class: false, ..more) = {
  let is-total = row-style == "total"
  let options = more.named()
  if is-total { options.fill = tint }
  if row-style == "signature" { options += (inset: (y: 7mm), stroke: 0.5pt + muted) }
  if cell.left { options.align = left }
  if cell.header and row-style == "indented" { options.inset = (left: 13pt) }
  let content = if is-total or cell.strong {
    emphasised(cell.text, true, wraps: cell.wraps)
  } else if cell.header or (cell.left and is-class) {
    // What tells two rows apart is as large as the rest.
    inline(cell.text, wraps: cell.wraps, small: (:))
  } else {
    inline(cell.text, wraps: cell.wraps)
  }
  let body = table.cell(breakable: false, ..options, content)
  if cell.header { pdf.header-cell(scope: "row", body) } else { body }
}

#let row-cells(row, columns) = {
  if row.style == "group" {
    (group-heading(row, columns),)
  } else {
    row.cells.map(cell => body-cell(cell, row.style))
  }
}

// An area's name spans its classes, which keeps them on one page. Only areas have a rule between them.
#let area-cells(rows, columns) = {
  let first = rows.first()
  if first.style == "group" {
    return (group-heading(first, columns),)
  }
  let name = (..first.cells.first(), strong: true)
  (body-cell(name, first.style, rowspan: rows.len()),)
  for row in rows {
    row.cells.slice(1).map(cell => body-cell(cell, row.style, is-class: true))
  }
  (table.hline(stroke: 0.4pt + muted),)
}

// Each row with those that continue it.
#let areas(rows) = {
  let found = ()
  for row in rows {
    if row.style == "continued" { found.last().push(row) } else { found.push((row,)) }
  }
  found
}

#let data-table(it) = {
  let is-of-classes = it.style == "classes"
  let columns = it.widths.len()
  set text(if it.dense { smallest } else { 8.5pt })
  set par(leading: 2pt)
  let cells = if is-of-classes {
    for rows in areas(it.rows) { area-cells(rows, columns) }
  } else {
    for row in it.rows { row-cells(row, columns) }
  }
  block(breakable: not it.whole, table(
    columns: it.paper_widths.map(share => share * 1fr),
    align: right + if is-of-classes { top } else { horizon },
    inset: (x: if it.dense { 2.4pt } else { 4pt }, y: 2.4pt),
    stroke: if not is-of-classes { (x: none, y: 0.4pt + rule) },
    table.header(
      ..it.head.map(head-cell),
      table.hline(stroke: 0.9pt + accent),
    ),
    ..cells,
  ))
}

// ---- Formulas ----

// If any term has a label above it, every term gets that line, so that their numbers stand level.
#let formula(it) = block(width: 100%, inset: 6pt, fill: shade, breakable: false, {
  set align(center)
  set text(9.5pt)
  set par(leading: 3pt)
  let is-labelled = it.terms.any(term => term.label != "")
  for term in it.terms {
    box(inset: (x: 2pt), {
      if is-labelled {
        text(smallest, muted, term.label + " ") + linebreak()
      }
      emphasised(term.text, term.style == "result", fill: accent)
    })
  }
})

// ---- Drawings ----

// A drawing measures across in ten-thousandths of the width, and down in the pixels of the HTML page.
#let across(x) = x * 0.01%
#let down(y) = y * 0.66pt
#let point(x, y) = (across(x), down(y))
#let put(x, y, body) = place(top + left, dx: across(x), dy: down(y), body)

// A box, a dot or a line.
#let drawn-shape(shape) = {
  let tone = tones.at(shape.tone)
  if shape.type == "box" {
    put(shape.x, shape.y, rect(width: across(shape.width), height: down(shape.height), fill: tone))
  } else if shape.type == "dot" {
    let radius = down(shape.radius)
    put(shape.x, shape.y, move(dx: -radius, dy: -radius, circle(radius: radius, fill: tone)))
  } else {
    let stroke = (
      paint: tone,
      thickness: if shape.tone == "accent" { 1.3pt } else { 0.5pt },
      dash: if shape.dashed { "dashed" },
    )
    put(0, 0, line(start: point(..shape.from), end: point(..shape.to), stroke: stroke))
  }
}

// A label is aligned in a block as wide as the drawing, which is shifted to bring the anchor to its place.
#let drawn-label(label) = {
  let side = (start: left, middle: center, end: right).at(label.anchor)
  let shift = (start: 0, middle: 5000, end: 10000).at(label.anchor)
  let body = par(emphasised(label.text, label.strong, fill: accent))
  put(label.x - shift, label.y, block(width: 100%, align(side, body)))
}

// The shapes are one picture with a description. The labels stay outside it, as text.
#let drawing(it) = {
  let height = down(it.height)
  let shapes = block(width: 100%, height: height, for shape in it.shapes { drawn-shape(shape) })
  block(width: 100%, height: height, above: 9pt, breakable: false, {
    place(figure(alt: it.alt, kind: "drawing", supplement: none, outlined: false, shapes))
    set text(smallest)
    set par(leading: 1pt)
    for label in it.labels {
      drawn-label(label)
    }
  })
}

// ---- Sections, and blocks in sequence ----

#let chapter-heading(words) = {
  show heading: set text(11pt)
  show heading: set block(above: 12pt, below: 5pt, inset: (left: 7pt), stroke: (left: 3pt + brand))
  heading(level: 1, bookmarked: true, words)
}

#let subheading(words, level) = {
  show heading: set text(9.5pt, accent)
  show heading: set block(above: 11pt, below: 5pt)
  heading(level: level, bookmarked: true, words)
}

// The rule for a change of contract asks for 12 pt in a frame.
#let frame(content) = block(width: 100%, inset: 8pt, stroke: 1.2pt + accent, {
  set text(12pt)
  set par(leading: 0.3em)
  content
})

#let section(it, content) = {
  if it.new_page {
    colbreak(weak: true)
  }
  let has-title = it.title != ""
  let title = if has-title {
    if it.level == 1 { chapter-heading(it.title) } else { subheading(it.title, it.level) }
  }
  if it.framed {
    frame(title + content)
  } else if it.whole {
    let above = if it.level == 1 and has-title { 12pt } else { 9pt }
    block(width: 100%, breakable: false, sticky: it.sticky, above: above, title + content)
  } else {
    title + content
  }
}

// A table, formula or drawing stays with the notes under it, and the last two also with what continues them.
#let stays-with(kind, next) = {
  if next == none {
    return false
  }
  let is-notes = next.type == "list" and next.style == "notes"
  if kind in ("formula", "drawing") {
    is-notes or next.type == "formula" or next.at("style", default: "") == "lead"
  } else {
    kind == "table" and is-notes
  }
}

// How many of the last blocks are only the end of a notice: sections without a title, down to the contact box.
#let count-closing(items) = {
  let untitled = ()
  for it in items.rev() {
    if it.type != "section" or it.title != "" { break }
    untitled.push(it)
  }
  let has-contact = untitled != () and untitled.first().blocks.any(it => it.at("style", default: "") == "contact")
  if has-contact { untitled.len() } else { 0 }
}

// The last block before the closing ones stays with them, so that no page holds the contact box alone.
#let blocks(items, before-closing: false) = {
  let closing = count-closing(items)
  for (index, it) in items.enumerate() {
    let following = items.len() - index - 1
    let is-tied = if following == 0 { before-closing } else { following <= closing }
    let body = if it.type == "section" {
      let content = blocks(it.blocks, before-closing: is-tied and not it.whole)
      section((..it, sticky: it.sticky or is-tied), content)
    } else if it.type == "paragraph" {
      paragraph(it)
    } else if it.type == "list" {
      bullet-list(it)
    } else if it.type == "cards" {
      cards(it)
    } else if it.type == "table" {
      data-table(it)
    } else if it.type == "formula" {
      formula(it)
    } else if it.type == "drawing" {
      drawing(it)
    } else if it.type == "contents" {
      block(width: 100%, inset: 8pt, fill: shade, breakable: false, outline(title: none, depth: 1))
    }
    let can-move = it.type != "section" and it.at("whole", default: true)
    let is-sticky = can-move and (is-tied or stays-with(it.type, items.at(index + 1, default: none)))
    if is-sticky { block(sticky: true, body) } else { body }
  }
}

// ---- The page: the warning on a sample, the masthead, the title and the content ----

#if head.warning != "" {
  let warning = text(smallest, text(weight: "bold", sample-mark) + head.warning)
  block(width: 100%, inset: (x: 5pt, y: 3pt), stroke: 0.6pt + ink, warning)
}
#block(width: 100%, inset: (bottom: 4pt), stroke: (bottom: 2pt + brand), below: 9pt, grid(
  columns: (auto, 1fr, auto),
  align: horizon,
  if look.logo != none { pad(right: 7pt, pdf.artifact(image(look.logo, height: 8mm))) },
  text(10pt, weight: "bold", head.publisher),
  pad(left: 7pt, head.date),
))
#{
  set align(center) if head.centred
  show title: set text(17pt)
  show title: set block(above: 4pt, below: 5pt)
  text(11pt, accent, weight: "bold", head.kicker)
  title(head.title)
  if head.subtitle != "" {
    block(below: 9pt, text(muted, head.subtitle))
  }
}
#blocks(doc.blocks)
