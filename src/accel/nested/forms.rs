//! Linear and quadratic polynomials (forms) in numbered variables, with integer coefficients of any
//! size.
//!
//! A "point" is a slice that gives each variable a value. A "map" is a slice that gives each
//! variable a linear form to substitute for it.

use dashu_int::{
    IBig,
    ops::{BitTest, UnsignedAbs},
};

#[derive(Clone, Debug, Default)]
pub struct Linear {
    pub constant: IBig,
    /// Each variable with its coefficient, sorted by variable. Coefficients of zero are left out.
    slopes: Vec<(usize, IBig)>,
}

/// A quadratic polynomial: `linear`, plus variable × form for each pair in `products`.
#[derive(Clone, Debug, Default)]
pub struct Quadratic {
    linear: Linear,
    products: Vec<(usize, Linear)>,
}

impl Linear {
    pub fn constant(constant: impl Into<IBig>) -> Self {
        Self { constant: constant.into(), slopes: Vec::new() }
    }

    /// Returns the form `variable + constant`.
    pub fn variable(variable: usize, constant: IBig) -> Self {
        Self { constant, slopes: vec![(variable, IBig::ONE)] }
    }

    pub fn slopes(&self) -> &[(usize, IBig)] {
        &self.slopes
    }

    /// Adds `factor` times `other` to this form.
    pub fn add(&mut self, other: &Self, factor: &IBig) {
        self.constant += &other.constant * factor;
        for (variable, slope) in &other.slopes {
            *entry(&mut self.slopes, *variable) += slope * factor;
        }
        self.slopes.retain(|(_, slope)| !slope.is_zero());
    }

    /// Substitutes `factor × variable` for `variable`. A factor of zero removes the variable.
    pub fn scale(&mut self, variable: usize, factor: u64) {
        self.slopes.retain_mut(|(other, slope)| {
            if *other == variable {
                *slope *= factor;
            }
            !slope.is_zero()
        });
    }

    /// Divides every coefficient and the constant by `divisor`, or returns `None` if one is not a
    /// multiple of it. Only zero counts as a multiple of zero.
    pub fn divided(mut self, divisor: u64) -> Option<Self> {
        for number in self.slopes.iter_mut().map(|(_, slope)| slope).chain([&mut self.constant]) {
            if !number.is_zero() {
                (divisor != 0 && remainder(number, divisor) == 0).then_some(())?;
                *number /= divisor;
            }
        }
        Some(self)
    }

    /// Returns this form with each variable replaced by its form in `map`.
    pub fn after(&self, map: &[Self]) -> Self {
        let mut result = Self::constant(self.constant.clone());
        self.slopes.iter().for_each(|(variable, slope)| result.add(&map[*variable], slope));
        result
    }

    pub fn at(&self, point: &[IBig]) -> IBig {
        let terms = self.slopes.iter().map(|(variable, slope)| slope * &point[*variable]);
        terms.fold(self.constant.clone(), |sum, term| sum + term)
    }

    /// Returns the smallest value that this form can take while each variable lies between its
    /// value in `from` and its value in `to`.
    pub fn least_between(&self, from: &[IBig], to: &[IBig]) -> IBig {
        let terms = self.slopes.iter().map(|(variable, slope)| {
            let (from, to) = (&from[*variable], &to[*variable]);
            slope * if *slope > IBig::ZERO { from.min(to) } else { from.max(to) }
        });
        terms.fold(self.constant.clone(), |sum, term| sum + term)
    }

    /// Estimates the bit length of this form's largest term. `bits_in` gives the bit length of each
    /// variable.
    pub fn bits(&self, bits_in: &impl Fn(usize) -> usize) -> usize {
        let terms =
            self.slopes.iter().map(|(variable, slope)| slope.bit_len() + bits_in(*variable));
        terms.fold(self.constant.bit_len(), usize::max)
    }
}

impl Quadratic {
    pub fn add_product(&mut self, first: &Linear, second: &Linear) {
        self.linear.add(second, &first.constant);
        for (variable, slope) in &first.slopes {
            entry(&mut self.products, *variable).add(second, slope);
        }
    }

    /// Adds `other` to this polynomial, after replacing each variable of `other` by its form in
    /// `map`.
    pub fn add_after(&mut self, other: &Self, map: &[Linear]) {
        self.linear.add(&other.linear.after(map), &IBig::ONE);
        for (variable, factor) in &other.products {
            self.add_product(&map[*variable], &factor.after(map));
        }
    }

    pub fn at(&self, point: &[IBig]) -> IBig {
        let terms = self.products.iter().map(|(variable, form)| form.at(point) * &point[*variable]);
        terms.fold(self.linear.at(point), |sum, term| sum + term)
    }

    /// Estimates the bit length of this polynomial's largest term. `bits_in` gives the bit length
    /// of each variable.
    pub fn bits(&self, bits_in: &impl Fn(usize) -> usize) -> usize {
        let terms =
            self.products.iter().map(|(variable, form)| form.bits(bits_in) + bits_in(*variable));
        terms.fold(self.linear.bits(bits_in), usize::max)
    }

    pub fn terms(&self) -> usize {
        let forms = self.products.iter().map(|(_, form)| form).chain([&self.linear]);
        forms.map(|form| form.slopes.len() + 1).sum()
    }
}

/// Returns the absolute value of `number` modulo `divisor`.
pub fn remainder(number: &IBig, divisor: u64) -> u64 {
    number.unsigned_abs() % divisor
}

fn entry<T: Default>(terms: &mut Vec<(usize, T)>, variable: usize) -> &mut T {
    let index = terms.partition_point(|(other, _)| *other < variable);
    if terms.get(index).is_none_or(|(other, _)| *other != variable) {
        terms.insert(index, (variable, T::default()));
    }
    &mut terms[index].1
}
