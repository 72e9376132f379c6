//! Prints a laid-out diagram as TikZ commands, in the style that a person would write by hand.

use super::{
    place,
    sketch::{Arrow, DIAMETER, Sketch},
};
use crate::render::{
    latex::Latex,
    route::{
        Route, Router,
        geometry::Point,
        shapes::{LONGEST_BEND, Label},
    },
};

const PREAMBLE: &str = r"\documentclass[tikz, border=8pt]{standalone}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\fi
\usetikzlibrary{arrows.meta, automata, shapes.misc}
";
const OTHER_FONT: &str = r"\ifPDFTeX\else
  \usepackage{fontspec}
  % This font supplies characters that the usual one lacks. Name any font that has your symbols.
  \IfFontExistsTF{DejaVu Sans Mono}{\newfontfamily\otherfont{DejaVu Sans Mono}[Scale=MatchLowercase]}{}
\fi
";

pub fn document(sketch: &Sketch) -> String {
    let names = sketch.states.iter().map(|state| &state.name);
    let mut latex =
        Latex::new(names.chain(sketch.arrows.iter().flat_map(|arrow| &arrow.lines)), false);
    let (middles, router) = place::lay_out(sketch);
    let picture = states(sketch, &middles, &router, &mut latex)
        + &arrows(sketch, &middles, &router, &mut latex);
    let (font, definitions) =
        (if latex.needs_character { OTHER_FONT } else { "" }, latex.definitions());
    let diameter = DIAMETER as u8;
    format!(
        r"{PREAMBLE}{font}{definitions}\begin{{document}}
\begin{{tikzpicture}}[
  x=1pt, y=-1pt, ->, >={{Stealth[round]}}, shorten >=1pt, font=\ttfamily\small,
  align=center, inner sep=3pt, initial text=, double distance=1.2pt,
  every state/.style={{minimum size={diameter}pt, inner sep=1pt}},
  long/.style={{rounded rectangle, inner xsep=6pt}},
  every loop/.style={{distance=25pt}},
]
{picture}\end{{tikzpicture}}
\end{{document}}
"
    )
}

fn states(sketch: &Sketch, middles: &[Point], router: &Router, latex: &mut Latex) -> String {
    let mut marks = router.routes().skip(sketch.arrows.len());
    let mut text = String::new();
    for (id, (state, &middle)) in sketch.states.iter().zip(middles).enumerate() {
        let mut style = String::from(if state.is_round() { "state" } else { "state, long" });
        match state.starts.then(|| marks.next()).flatten().map(|mark| mark.angle) {
            Some(180) => style += ", initial",
            Some(angle) => style += &format!(", initial {}", side_at(angle).unwrap_or("left")),
            None => {}
        }
        style += if state.is_final { ", accepting" } else { "" };
        let (place, name) = (coordinate(middle), latex.escape(&state.name));
        text += &format!("  \\node[{style}] (s{id}) at {place} {{{name}}};\n");
    }
    text
}

fn arrows(sketch: &Sketch, middles: &[Point], router: &Router, latex: &mut Latex) -> String {
    let mut text = String::new();
    for (&Arrow { from, to, ref lines }, route) in sketch.arrows.iter().zip(router.routes()) {
        let Route { angle, curve, label: Some(label) } = route else { continue };
        let lines: Vec<_> = lines.iter().map(|line| latex.escape(line)).collect();
        // The `{}` after each `\\` stops LaTeX from reading a line's leading `[` or `*` as an
        // argument.
        let node = format!("node[{}] {{{}}}", placement(label), lines.join("\\\\{}"));
        // TikZ's `bend` would bulge more than the router's long curves do, and can overflow, so a
        // long curve is written with its control points.
        let is_long = middles[from].distance(middles[to]) > LONGEST_BEND;
        let [_, out, back, _] = curve.controls.map(coordinate);
        // TikZ's loop would straddle the whole end of a long state, so it is tied to an anchor
        // there.
        let anchor = match (from == to && !sketch.states[from].is_round(), angle) {
            (true, 0) => ".east",
            (true, 180) => ".west",
            _ => "",
        };
        let path = match (from == to, *angle) {
            (true, angle) if !anchor.is_empty() => {
                format!("to[out={}, in={}, loop]", angle + 30, angle - 30)
            }
            (true, angle) => match side_at(angle) {
                Some(side) => format!("to[loop {side}]"),
                None => format!("to[out={}, in={}, loop]", angle + 15, angle - 15),
            },
            (false, 0) => "--".into(),
            (false, _) if is_long => format!(".. controls {out} and {back} .."),
            (false, 1..) => format!("to[bend left={angle}]"),
            (false, _) => format!("to[bend right={}]", -angle),
        };
        text += &format!("  \\draw (s{from}{anchor}) {path} {node} (s{to}{anchor});\n");
    }
    text
}

/// The TikZ options that put a label in its place, such as `above left, pos=0.4`.
fn placement(Label { time, side: [right, down], .. }: &Label) -> String {
    let words =
        [["above", "", "below"][(down + 1) as usize], ["left", "", "right"][(right + 1) as usize]];
    let side = words.join(" ");
    let percent = (time * 100.0).round() as u8;
    if percent == 50 { side.trim().into() } else { format!("{}, pos=0.{percent}", side.trim()) }
}

/// TikZ's word for the side at `angle` degrees anticlockwise from the right, unless it is diagonal.
fn side_at(angle: i32) -> Option<&'static str> {
    (angle % 90 == 0).then(|| ["right", "above", "left", "below"][angle as usize / 90])
}

fn coordinate(Point { x, y }: Point) -> String {
    format!("({}, {})", x.round() as i64, y.round() as i64)
}
