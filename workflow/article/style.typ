// The article's look, and the ways in which it quotes the build's numbers.

#let facts = json("facts.json")
#let group(name) = facts.groups.at(name)
#let fails(id) = facts.claims.at(id).verdict != "reproduced"
#let holds(..ids) = not ids.pos().any(fails)
#let end(key) = facts.ends.at(key)

// Three significant digits, and no fewer than a whole number has.
#let n(x, digits: 3, round: calc.round) = if x == 0 { "0" } else {
  let places = calc.max(0, digits - 1 - calc.floor(calc.log(calc.abs(x))))
  str(calc.round(round(x * calc.pow(10.0, places)) / calc.pow(10.0, places), digits: places))
}
#let at-most = n.with(digits: 2, round: calc.ceil)
#let span(ends, digits: 3, scale: 1, unit: "") = if ends == none { "undefined" } else {
  ends.map(x => n(scale * x, digits: digits) + unit).dedup().join(" to ")
}
#let percent(x, digits: 2) = n(100 * x, digits: digits) + "%"
#let fixed(x) = {
  let thousandths = int(calc.round(1000 * x))
  str(calc.quo(thousandths, 1000)) + "." + str(1000 + calc.rem(thousandths, 1000)).slice(1)
}
#let extent(values) = (calc.min(..values), calc.max(..values))
#let share(found) = [#found.at("count", default: found.at("agree", default: 0)) of #found.of]
#let listed(items) = items.join(", ", last: " and ")
#let models = (er: "ER", ws: "WS", ba: "BA", hk: "HK", goh: "Goh", ws-plotted: "WS*")
#let network(name) = {
  let title = facts.titles.at(name, default: models.at(name, default: name))
  if title in ("C. elegans", "E. coli") { emph(title) } else { title }
}
#let in-text(name) = if name in ("email", "macaque") { lower(network(name)) } else { network(name) }
#let k = $chevron.l k chevron.r$

#let stated-ws() = group("Figs. 1 and 2: WS, against `ws`")
#let plotted-ws() = group("Figs. 1 and 2: WS, against `ws-plotted`")

// The perturbative curves of Figure 3, each against the published one.
#let matches() = facts.steps.curves.filter(curve => curve.our_strategy == "perturbative")
#let close(curves) = (count: curves.map(c => c.close).sum(), of: curves.map(c => c.steps).sum())
#let same-curves() = close(matches()).count >= 0.95 * close(matches()).of

// The published curves of Figure 5 for the gap, each with our rows for it. A WS curve has one for each model.
#let interlaced() = {
  let rows = facts.interlacing.filter(row => row.highest_published != none)
  let models(name) = if name == "ws" { ("ws", "ws-plotted") } else { (name,) }
  let curves = rows.filter(row => row.network != "ws-plotted")
  curves.map(curve => rows.filter(row => row.k == curve.k and row.network in models(curve.network)))
}
// Those whose least possible mean error is above every published point, whichever model was plotted.
#let excluded() = interlaced().filter(rows => rows.all(row => row.low > row.highest_published))

// The real networks on which removal by degree leaves the lower gap, yet locks more easily in nine draws of ten.
#let reversed() = if "locking" not in facts.supplements { () } else {
  facts.supplements.locking.networks.filter(row => (
    row.degree.gap_ratio < row.perturbative.gap_ratio and row.degree.below_perturbative >= 0.9 * row.degree.draws
  ))
}

// Text from the build is never read as markup. Only its `code` is set apart.
#let words(given) = {
  show "λ_N": $lambda_N$
  show "λ₂": $lambda_2$
  show "⟨k⟩": $chevron.l k chevron.r$
  show "uᵢeᵢ": $u_i e_i$
  let pieces = given.replace(regex("\\s+"), " ").trim().split("`")
  pieces.enumerate().map(((i, piece)) => if calc.odd(i) { raw(piece) } else { piece }).join()
}

#let source(target, table) = [Target #raw(target)\; table #raw(table).]

// At the width at which it was drawn, so that its text keeps its size. One that is `alone` gets a page.
#let drawing(name, alone: false) = {
  let caption = [#words(facts.captions.at(name)) #source(name, "tables/" + name + ".csv")]
  let body = [#figure(pad(x: -1cm, image(name + ".pdf", width: 7.1in)), caption: caption) #label(name)]
  place(top + center, float: true, block(height: if alone { 100% } else { auto }, body))
}

#let listing(caption, heads, rows, align: left, columns: auto, placement: auto) = figure(
  placement: placement,
  caption: caption,
  table(
    columns: if columns == auto { heads.len() } else { columns },
    align: align,
    stroke: none,
    inset: (x: 5pt, y: 2.4pt),
    table.hline(stroke: 0.6pt),
    table.header(..heads.map(strong)),
    table.hline(stroke: 0.3pt),
    ..rows.flatten(),
    table.hline(stroke: 0.6pt),
  ),
)

#let article(title: "", abstract: [], body) = {
  set document(title: title, author: facts.authors, date: none)
  set page(paper: "a4", margin: (x: 2.1cm, y: 2cm), numbering: "1")
  set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", region: "gb")
  set par(justify: true, leading: 0.56em, spacing: 0.85em)
  set heading(numbering: "1.1")
  set figure(gap: 0.6em)
  show heading.where(level: 1): set text(size: 12pt)
  show heading.where(level: 2): set text(size: 10.5pt)
  show raw: set text(size: 1.02em)
  show par: block.with(breakable: false) // so that no figure falls in the middle of a sentence
  show table: set text(size: 8.8pt)
  show table: set par(justify: false)
  show figure.where(kind: table): set figure.caption(position: top)
  show figure.caption: it => align(left, text(size: 8.8pt, it))

  text(size: 17pt, weight: "bold", par(justify: false, title))
  par(listed(facts.authors))
  block(inset: (x: 1cm, y: 0.5em), text(size: 9.5pt)[*Abstract.* #abstract])
  body
}
