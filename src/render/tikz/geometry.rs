//! Points, boxes and curves.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn distance(self, other: Self) -> f64 {
        ((self.x - other.x).powi(2) + (self.y - other.y).powi(2)).sqrt()
    }

    /// In degrees against the clock, as TikZ counts them.
    pub fn angle_to(self, other: Self) -> f64 {
        (self.y - other.y).atan2(other.x - self.x).to_degrees()
    }

    pub fn toward(self, angle: f64, distance: f64) -> Self {
        let (sin, cos) = angle.to_radians().sin_cos();
        Self::new(self.x + distance * cos, self.y - distance * sin)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Rect {
    pub middle: Point,
    pub size: Point,
}

impl Rect {
    pub fn around(points: &[Point]) -> Self {
        let first = points.first().copied().unwrap_or_default();
        let (low, high) = points.iter().fold((first, first), |(low, high), point| {
            let low = Point::new(low.x.min(point.x), low.y.min(point.y));
            (low, Point::new(high.x.max(point.x), high.y.max(point.y)))
        });
        let middle = Point::new(low.x.midpoint(high.x), low.y.midpoint(high.y));
        Self { middle, size: Point::new(high.x - low.x, high.y - low.y) }
    }

    pub fn at(middle: Point) -> Self {
        Self { middle, size: Point::default() }
    }

    /// The room between them, across or down; negative where they overlap.
    pub fn gap(&self, other: &Self) -> f64 {
        let across = (self.middle.x - other.middle.x).abs() - (self.size.x + other.size.x) / 2.0;
        across.max((self.middle.y - other.middle.y).abs() - (self.size.y + other.size.y) / 2.0)
    }

    /// Where a line from the middle leaves it, if its ends are round.
    pub fn rim(&self, angle: f64) -> Point {
        let (radius, straight) = (self.size.y / 2.0, (self.size.x - self.size.y) / 2.0);
        let (sin, cos) = angle.to_radians().sin_cos();
        let (sin, cos) = (sin.abs(), cos.abs());
        let reach = if radius * cos < straight * sin {
            radius / sin
        } else {
            straight * cos + (radius.powi(2) - (straight * sin).powi(2)).max(0.0).sqrt()
        };
        self.middle.toward(angle, reach)
    }
}

/// A cubic Bézier curve, with points along it.
pub struct Curve {
    pub controls: [Point; 4],
    points: Vec<Point>,
    /// No two neighbours among them are further apart.
    stride: f64,
    bounds: Rect,
}

impl Curve {
    pub fn new(controls: [Point; 4]) -> Self {
        let length: f64 = controls.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        let count = (length / 5.0).clamp(4.0, 200.0) as u32;
        let mut curve = Self { controls, points: Vec::new(), stride: 1.0, bounds: Rect::default() };
        curve.points = (0..=count).map(|at| curve.at(f64::from(at) / f64::from(count))).collect();
        let strides = curve.points.windows(2).map(|pair| pair[0].distance(pair[1]));
        curve.stride = strides.fold(1.0, f64::max);
        curve.bounds = Rect::around(&curve.points);
        curve
    }

    pub fn at(&self, time: f64) -> Point {
        let rest = 1.0 - time;
        let weights =
            [rest.powi(3), 3.0 * rest * rest * time, 3.0 * rest * time * time, time.powi(3)];
        self.controls.iter().zip(weights).fold(Point::default(), |sum, (point, weight)| {
            Point::new(sum.x + weight * point.x, sum.y + weight * point.y)
        })
    }

    /// Whether it comes closer than `gap`.
    pub fn enters(&self, rect: &Rect, gap: f64) -> bool {
        self.bounds.gap(rect) < gap
            && self.points_near(|point| rect.gap(point) - gap).next().is_some()
    }

    /// How many of its points lie on the other: one or two for a crossing, more where they merge.
    pub fn contact(&self, other: &Self) -> usize {
        const NEAR: f64 = 4.0;
        if self.bounds.gap(&other.bounds) >= NEAR {
            return 0;
        }
        let inside = self.points_near(|point| other.bounds.gap(point) - NEAR);
        inside.filter(|point| other.enters(point, NEAR)).count()
    }

    /// Those whose `room` is negative. It skips as many as cannot use up the room that is left.
    fn points_near(&self, room: impl Fn(&Rect) -> f64) -> impl Iterator<Item = Rect> {
        let mut index = 0usize;
        std::iter::from_fn(move || {
            loop {
                let point = Rect::at(*self.points.get(index)?);
                let room = room(&point);
                index += 1 + (room / self.stride) as usize;
                if room < 0.0 {
                    return Some(point);
                }
            }
        })
    }
}
