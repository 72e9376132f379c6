//! Generates "wild" programs: random programs that use the features and the names of one language
//! that other languages lack.

use proptest::{collection::vec, prelude::*, sample::select};
use turingdeck::Language;

use super::Sample;

/// Generates morphett programs with wildcards, missing rules, several halt states, a head that
/// starts inside the input, and names that other languages do not allow.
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

/// Generates tur programs with symbol classes, rules that map one set of symbols to another, and
/// halt texts.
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

/// Generates tms programs with accepting states that have rules, names that need escaping in XML,
/// and symbols that have a special meaning in JFLAP.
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

/// Generates JFLAP files that use one building block twice and the wildcard `~`. With one tape,
/// they also use `!` and variables. Some of the machines are nondeterministic.
pub fn wild_jflap(tapes: usize) -> impl Strategy<Value = Sample> {
    // The wildcard `~` overlaps the other reads. It is picked only rarely below, so that many of
    // the machines are deterministic.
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
            for (index, (roll, to, parts)) in transitions.into_iter().enumerate() {
                let (from, read) = (index / reads.len(), reads[index % reads.len()]);
                if roll >= if read == "~" { 1 } else { 8 } {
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
