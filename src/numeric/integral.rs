//! Integrals by the adaptive form of Simpson's rule (McKeeman, 1962).

use kurbo::Vec2;

/// Of two functions at once. A step is halved until that changes it by under `tolerance`, which also pins down a jump.
pub(crate) fn integral(function: &mut impl FnMut(f64) -> Vec2, from: f64, to: f64, tolerance: f64) -> Vec2 {
    const MOST_HALVINGS: usize = 22;
    let simpson =
        |[a, b]: [f64; 2], [start, middle, end]: [Vec2; 3]| (start + middle * 4.0 + end) * ((b - a) / 6.0);
    let mut open = vec![([from, to], [from, from.midpoint(to), to].map(&mut *function), 0)];
    let mut total = Vec2::ZERO;
    while let Some(([a, b], values @ [start, middle, end], halvings)) = open.pop() {
        let centre = a.midpoint(b);
        let left = ([a, centre], [start, function(a.midpoint(centre)), middle], halvings + 1);
        let right = ([centre, b], [middle, function(centre.midpoint(b)), end], halvings + 1);
        let finer = simpson(left.0, left.1) + simpson(right.0, right.1);
        if halvings < MOST_HALVINGS && (finer - simpson([a, b], values)).hypot() > tolerance {
            open.extend([right, left]);
        } else {
            total += finer;
        }
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wave_and_a_step() {
        let found = integral(&mut |x| Vec2::new(x.sin(), if x > 0.7 { 1.0 } else { 0.0 }), 0.0, 2.0, 1e-10);
        assert!((found.x - (1.0 - 2f64.cos())).abs() < 1e-9 && (found.y - 1.3).abs() < 1e-6, "{found}");
    }
}
