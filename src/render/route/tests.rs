use super::*;

/// Routes `arrows` between round states whose middles are at `middles`.
fn route(middles: &[(f64, f64)], arrows: &[(Option<usize>, usize)], opaque_labels: bool) -> Router {
    let state =
        |&(x, y): &(f64, f64)| Rect { middle: Point::new(x, y), size: Point::new(34., 34.) };
    let arrow = |&(from, to): &_| Arrow { from, to, label_size: Point::new(50.0, 19.0) };
    let (states, arrows) =
        (middles.iter().map(state).collect(), arrows.iter().map(arrow).collect());
    let mut router = Router::new(Scene { states, arrows, opaque_labels });
    while !router.advance() {}
    router
}

fn angles(router: &Router) -> Vec<i32> {
    router.routes().map(|route| route.angle).collect()
}

#[test]
fn a_direction_agrees_with_the_sine_and_cosine_of_its_angle() {
    for degrees in -360..=360 {
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        assert!(Point::direction(degrees).distance(Point::new(cos, -sin)) < 1e-9, "{degrees}");
    }
}

const ROW: [(f64, f64); 3] = [(0.0, 0.0), (130.0, 0.0), (260.0, 0.0)];

#[test]
fn an_arrow_bends_only_to_pass_a_state_or_its_own_reverse() {
    assert_eq!(angles(&route(&ROW, &[(Some(0), 1)], false)), [0]);
    assert_eq!(angles(&route(&ROW, &[(Some(0), 1), (Some(1), 0)], false)), [15, 15]);
    let mut over = route(&ROW, &[(Some(0), 2)], false);
    assert_eq!((angles(&over), over.clutter()), (vec![20], 0.0));
}

#[test]
fn a_loop_and_a_start_mark_take_sides_that_are_free() {
    let arrows = [(None, 0), (Some(0), 0), (Some(1), 0), (Some(2), 0)];
    let router = route(&[(0.0, 0.0), (130.0, 0.0), (0.0, -130.0)], &arrows, false);
    assert_eq!(angles(&router), [180, 270, 0, 0]);
}

#[test]
fn a_loop_never_encircles_a_start_mark() {
    let middles = [(0.0, 0.0), (130.0, 0.0), (0.0, -130.0), (0.0, 130.0)];
    let arrows = [(None, 0), (Some(0), 0), (Some(1), 0), (Some(2), 0), (Some(3), 0)];
    assert_eq!(angles(&route(&middles, &arrows, false))[..2], [180, 45]);
}

#[test]
fn only_an_opaque_label_sits_on_its_curve_and_only_where_there_is_room() {
    let side = |distance, opaque| {
        let router = route(&[(0.0, 0.0), (distance, 0.0)], &[(Some(0), 1)], opaque);
        router.routes().next().unwrap().label.unwrap().side
    };
    assert_eq!([side(130., true), side(90., true), side(130., false)], [[0, 0], [0, -1], [0, -1]]);
}

#[test]
fn states_on_top_of_each_other_are_cluttered_but_get_finite_routes() {
    let mut router = route(&[(5.0, 5.0), (5.0, 5.0)], &[(Some(0), 1), (Some(1), 0)], true);
    assert!(router.clutter() >= cost::OVER_STATE);
    let controls: Vec<_> = router.routes().flat_map(|route| route.curve.controls).collect();
    assert_eq!(controls.iter().filter(|point| point.length().is_finite()).count(), 8);
}
