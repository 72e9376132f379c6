//! Tape symbols, and sets of symbols that are stored as ranges.

/// A tape symbol: a character's code, or an index into the program's symbol names if it has any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

impl Symbol {
    /// A value that is no real symbol. It serves as the blank on a tape that has no blank symbol.
    pub const NONE: Self = Self(u32::MAX);

    pub fn to_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    pub fn all_of(text: &str) -> Vec<Self> {
        text.chars().map(Self::from).collect()
    }

    /// Returns `symbols` sorted and without duplicates.
    pub fn distinct(mut symbols: Vec<Self>) -> Vec<Self> {
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }
}

impl From<char> for Symbol {
    fn from(c: char) -> Self {
        Self(c.into())
    }
}

/// A set of symbols, as inclusive ranges in the order in which the source lists them. If `negated`
/// is set, the members are all symbols outside those ranges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet {
    pub ranges: Vec<(Symbol, Symbol)>,
    pub negated: bool,
}

impl SymbolSet {
    pub fn any() -> Self {
        Self { ranges: Vec::new(), negated: true }
    }

    pub fn one(symbol: Symbol) -> Self {
        Self { ranges: vec![(symbol, symbol)], negated: false }
    }

    pub fn is_any(&self) -> bool {
        self.negated && self.ranges.is_empty()
    }

    /// Returns the set's member if it has exactly one.
    pub fn only(&self) -> Option<Symbol> {
        match self.ranges[..] {
            [(first, last)] if first == last && !self.negated => Some(first),
            _ => None,
        }
    }

    /// Returns the symbols in the set's ranges. For a negated set, those are the symbols that it
    /// excludes.
    pub fn listed(&self) -> impl Iterator<Item = Symbol> {
        self.ranges.iter().flat_map(|(first, last)| first.0..=last.0).map(Symbol)
    }

    pub fn push_chars(&mut self, first: char, last: char) {
        // The surrogate codes are not characters, so they are cut out of the range. Otherwise they
        // would shift the positions of later members.
        if first <= '\u{d7ff}' && last >= '\u{e000}' {
            self.ranges.push((first.into(), '\u{d7ff}'.into()));
            self.ranges.push(('\u{e000}'.into(), last.into()));
        } else {
            self.ranges.push((first.into(), last.into()));
        }
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        self.ranges.iter().any(|&(first, last)| (first..=last).contains(&symbol)) != self.negated
    }

    /// Returns the position of the first occurrence of `symbol` among the set's members. Every
    /// member of a negated set has position 0.
    pub fn position(&self, symbol: Symbol) -> u64 {
        let mut before = 0;
        for &(first, last) in &self.ranges {
            if (first..=last).contains(&symbol) {
                return before + u64::from(symbol.0 - first.0);
            }
            before += u64::from(last.0 - first.0) + 1;
        }
        0
    }

    /// Returns the member at `position`, or the last member if the set has too few.
    pub fn member(&self, mut position: u64) -> Symbol {
        let mut member = Symbol::default();
        for &(first, last) in &self.ranges {
            let length = u64::from(last.0 - first.0) + 1;
            if position < length {
                return Symbol(first.0 + position as u32);
            }
            position -= length;
            member = last;
        }
        member
    }
}

/// The symbols that a state's earlier rules already match, as sorted, disjoint, half-open ranges.
#[derive(Default)]
pub struct CoveredSymbols(Vec<(u32, u32)>);

impl CoveredSymbols {
    /// Adds `set` to the covered symbols, and returns the half-open ranges of `set` that were not
    /// covered before.
    pub fn claim(&mut self, set: &SymbolSet) -> Vec<(u32, u32)> {
        let mut free = Vec::new();
        for range in Self::ranges_of(set) {
            self.claim_range(range, &mut free);
        }
        free
    }

    /// Whether every symbol of `set` is already covered.
    pub fn covers(&self, set: &SymbolSet) -> bool {
        Self::ranges_of(set).into_iter().all(|(start, end)| {
            let around = self.0.get(self.0.partition_point(|taken| taken.1 < end));
            around.is_some_and(|taken| taken.0 <= start)
        })
    }

    fn ranges_of(set: &SymbolSet) -> Vec<(u32, u32)> {
        let mut ranges: Vec<_> =
            set.ranges.iter().map(|(first, last)| (first.0, last.0 + 1)).collect();
        if set.negated {
            let mut excluded = Self::default();
            for &range in &ranges {
                excluded.claim_range(range, &mut Vec::new());
            }
            ranges.clear();
            excluded.claim_range((0, Symbol::NONE.0), &mut ranges);
        }
        ranges
    }

    fn claim_range(&mut self, (start, end): (u32, u32), free: &mut Vec<(u32, u32)>) {
        let touching = self.0.partition_point(|taken| taken.1 < start)
            ..self.0.partition_point(|taken| taken.0 <= end);
        let mut merged = (start, end);
        let mut next = start;
        for &(taken_start, taken_end) in &self.0[touching.clone()] {
            if next < taken_start {
                free.push((next, taken_start));
            }
            next = next.max(taken_end);
            merged = (merged.0.min(taken_start), merged.1.max(taken_end));
        }
        if next < end {
            free.push((next, end));
        }
        self.0.splice(touching, [merged]);
    }
}
