//! Random programs that use what other languages lack.

use proptest::{collection::vec, prelude::*, sample::select};
use turingdeck::Language;

use super::Sample;

/// Wildcards, missing rules, several halt states, a head inside the input, and awkward names.
pub fn wild_morphett() -> impl Strategy<Value = Sample> {
    const STATES: &[&str] = &["0", "H", "§\"'#", "RUN", "null", "_x", "HALT_", "*", "accepting"];
    const SYMBOLS: &[&str] = &["_", "*", "#", "'", "\"", ",", "H", "é"];
    let next = prop_oneof![4 => select(STATES), 1 => select(&["halt", "halt-no", "halt-Accept", "halt-reject"][..])];
    let rule =
        (select(STATES), select(SYMBOLS), select(SYMBOLS), select(&["l", "r", "*"][..]), next);
    (vec(rule, 1..30), "[#', ]{0,3}\\*?[\"Hé]{0,3}").prop_map(|(rules, input)| Sample {
        language: Language::Morphett,
        source: rules
            .iter()
            .map(|(state, read, write, way, next)| format!("{state} {read} {write} {way} {next}\n"))
            .collect(),
        input,
    })
}

/// Classes, translation and halt texts.
pub fn wild_tur() -> impl Strategy<Value = Sample> {
    let rule = (
        0..3,
        select(&["'_", "'2", "\"ab\"", "'.", "'D"][..]),
        select(&["'_", "'=", "\"ba\"", "'2", "*"][..]),
        select(&["L 0", "R 1", "R 2", "_ 3", "L \"accept\"", "L H", "H"][..]),
    );
    (vec(rule, 1..9), "[01ab ]{0,5}").prop_map(|(rules, input)| Sample {
        language: Language::Tur,
        source: rules
            .iter()
            .map(|(state, read, write, rest)| format!("{state} {read} {write} {rest}\n"))
            .collect::<String>()
            + "H 1 \"\" H 3 \"a;\" H '. _",
        input,
    })
}

/// Accepting states with rules, awkward names, and symbols that JFLAP gives a meaning.
pub fn wild_tms(tapes: usize) -> impl Strategy<Value = Sample> {
    const STATES: &[&str] = &["s", "<a&\"", "accept", "reject"];
    let symbols: &[&str] = if tapes == 1 { &["_", "~", "!", "<"] } else { &["_", "_", "~"] };
    let fields = move |choices: &'static [&'static str]| {
        vec(select(choices), tapes).prop_map(|fields| fields.join(","))
    };
    let rule = (
        select(STATES),
        fields(symbols),
        select(STATES),
        fields(symbols),
        fields(&["<", ">", "-"]),
    )
        .prop_map(|(from, read, to, write, moves)| {
            format!("{from},{read}\n{to},{write},{moves}\n")
        });
    (vec(rule, 1..24), vec(select(STATES), 1..3), vec("[~_]{0,3}", 1..=tapes)).prop_map(
        |(rules, accepting, lines)| Sample {
            language: Language::Tms,
            source: format!("init: s\naccept: {}\n{}", accepting.join(","), rules.concat()),
            input: lines.join("\n"),
        },
    )
}

/// A block used twice, `~`, and with one tape `!` and variables. A few of them have choice.
pub fn wild_jflap(tapes: usize) -> impl Strategy<Value = Sample> {
    // No state reads a symbol twice, unless it has the last and another.
    let reads: &[&str] =
        if tapes == 1 { &["", "a,b}v", "&amp;}w", "!a", "~"] } else { &["", "a", "b", "~"] };
    let part = (
        select(&["", "a", "b", "~", "v", "w"][..]),
        select(&["L", "R", "S"][..]),
        select(&["~", "~", ""][..]),
    );
    let automaton = move |states: usize| {
        let transition = (0..12, 0..states, vec(part.clone(), tapes));
        vec(transition, states * reads.len()).prop_map(move |transitions| {
            let mut text = String::new();
            for (index, (luck, to, parts)) in transitions.into_iter().enumerate() {
                let (from, read) = (index / reads.len(), reads[index % reads.len()]);
                if luck >= if read == "~" { 1 } else { 8 } {
                    continue;
                }
                text += &format!("<transition><from>{from}</from><to>{to}</to>");
                for (tape, (write, way, other)) in (1..).zip(parts) {
                    let read = if tape == 1 { read } else { other };
                    text += &format!("<read tape='{tape}'>{read}</read><write tape='{tape}'>{write}</write><move tape='{tape}'>{way}</move>");
                }
                text += "</transition>\n";
            }
            text
        })
    };
    (automaton(4), automaton(2), vec("[ab&□]{0,4}", 1..=tapes)).prop_map(move |(outer, inner, lines)| Sample {
        language: Language::Jflap,
        source: format!(
            "<structure><type>turing</type><tapes>{tapes}</tapes>
            <state id='0' name='accept'><initial/></state><state id='3' name='end'><final/></state>
            <block id='1' name='same'><tag>B</tag></block><block id='2' name='same'><tag>B</tag></block>
            {outer}<B><state id='0'><initial/></state><state id='1'><final/></state>{inner}</B></structure>"
        ),
        input: lines.join("\n"),
    })
}
