//! Points, rectangles and curves. The x axis points right and the y axis points down.

use std::ops::{Add, Mul, Sub};

/// A position, or a vector such as a direction or a size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "wasm-widget", derive(serde::Serialize, tsify::Tsify))]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at `degrees` anticlockwise from the right.
    pub fn direction(degrees: i32) -> Self {
        Self::new(1.0, 0.0).rotated(degrees)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The unit vector from this point toward `other`. It points right if the two points are equal.
    pub fn direction_to(self, other: Self) -> Self {
        let distance = self.distance(other);
        if distance > 0.0 { (other - self) * distance.recip() } else { Self::new(1.0, 0.0) }
    }

    /// This vector, turned anticlockwise by a right angle.
    pub fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    /// This vector, turned anticlockwise by `degrees`, which must lie within one turn of zero.
    pub fn rotated(self, degrees: i32) -> Self {
        // This sums the power series of sine and cosine together, because `f64::sin_cos` would add
        // 3 KB to a widget's download.
        let (radians, mut term, mut sum) = (f64::from(degrees).to_radians(), self, self);
        for power in 1..36 {
            term = term.left() * (radians / f64::from(power));
            sum = sum + term;
        }
        sum
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A rectangle whose sides are parallel to the axes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rect {
    pub middle: Point,
    pub size: Point,
}

impl Rect {
    /// The smallest rectangle that contains all the points.
    pub fn around(points: &[Point]) -> Self {
        let first = points.first().copied().unwrap_or_default();
        let (low, high) = points.iter().fold((first, first), |(low, high), point| {
            let low = Point::new(low.x.min(point.x), low.y.min(point.y));
            (low, Point::new(high.x.max(point.x), high.y.max(point.y)))
        });
        Self { middle: (low + high) * 0.5, size: high - low }
    }

    /// The horizontal or the vertical gap between two rectangles, whichever is larger.
    /// The gap is negative if they overlap.
    #[inline(always)]
    pub fn gap(&self, other: &Self) -> f64 {
        let across = (self.middle.x - other.middle.x).abs() - (self.size.x + other.size.x) / 2.0;
        let down = (self.middle.y - other.middle.y).abs() - (self.size.y + other.size.y) / 2.0;
        if across > down { across } else { down }
    }

    /// The horizontal or the vertical gap to a point, whichever is larger.
    /// The gap is negative if the point is inside the rectangle.
    #[inline(always)]
    pub fn gap_to(&self, point: Point) -> f64 {
        self.gap(&Self { middle: point, size: Point { x: 0.0, y: 0.0 } })
    }

    /// Where a ray from the middle, along the unit vector `direction`, crosses a state's outline.
    /// The outline is this rectangle with semicircles for its left and right ends.
    pub fn outline_point(&self, direction: Point) -> Point {
        let (radius, straight) = (self.size.y / 2.0, (self.size.x - self.size.y) / 2.0);
        let (sin, cos) = (direction.y.abs(), direction.x.abs());
        let reach = if radius * cos < straight * sin {
            radius / sin
        } else {
            straight * cos + (radius * radius - straight * straight * sin * sin).max(0.0).sqrt()
        };
        self.middle + direction * reach
    }
}

/// A cubic Bézier curve, with sample points along it for collision tests.
pub struct Curve {
    /// The start, the two control points and the end.
    pub controls: [Point; 4],
    /// The smallest rectangle that contains all the samples.
    pub bounds: Rect,
    samples: Vec<Point>,
    /// The longest distance between two consecutive samples.
    spacing: f64,
}

impl Curve {
    pub fn new(controls: [Point; 4]) -> Self {
        let length: f64 = controls.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        let count = ((length / 5.0) as u32).clamp(4, 400);
        let mut curve =
            Self { controls, bounds: Rect::default(), samples: Vec::new(), spacing: 1.0 };
        let mut previous = controls[0];
        for index in 0..=count {
            let sample = curve.at(f64::from(index) / f64::from(count));
            curve.spacing = curve.spacing.max(previous.distance(sample));
            curve.samples.push(sample);
            previous = sample;
        }
        curve.bounds = Rect::around(&curve.samples);
        curve
    }

    /// The point at `time`, which runs from 0 at the curve's start to 1 at its end.
    pub fn at(&self, time: f64) -> Point {
        let ([a, b, c, d], rest) = (self.controls, 1.0 - time);
        (a * rest + b * (3.0 * time)) * (rest * rest)
            + (c * (3.0 * rest) + d * time) * (time * time)
    }

    /// The smallest gap between the curve and `rect`, or `limit` if that is smaller.
    #[inline(always)]
    pub fn gap(&self, rect: &Rect, limit: f64) -> f64 {
        let (mut smallest, mut index) = (limit, 0usize);
        if self.bounds.gap(rect) >= limit {
            return limit;
        }
        while let Some(&sample) = self.samples.get(index) {
            let gap = rect.gap_to(sample);
            smallest = if gap < smallest { gap } else { smallest };
            index = self.skip(index, gap - smallest);
        }
        smallest
    }

    /// How many of this curve's samples touch `other`: one or two where the curves cross, and more
    /// where they run together.
    pub fn contact(&self, other: &Self) -> usize {
        const TOUCHING: f64 = 5.0;
        /// Gaps are measured up to this size. A large gap lets the loop below skip many samples.
        const FAR: f64 = 60.0;
        let (mut count, mut index) = (0, 0);
        if self.bounds.gap(&other.bounds) >= TOUCHING {
            return 0;
        }
        while let Some(&middle) = self.samples.get(index) {
            let gap = other.gap(&Rect { middle, size: Point::default() }, FAR);
            count += usize::from(gap < TOUCHING);
            index = self.skip(index, gap - TOUCHING);
        }
        count
    }

    /// The index of the first later sample that can be more than `distance` from sample `index`.
    #[inline(always)]
    fn skip(&self, index: usize, distance: f64) -> usize {
        index + 1 + (distance / self.spacing) as u16 as usize
    }
}
