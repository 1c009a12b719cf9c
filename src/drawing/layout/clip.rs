//! Cuts contours off at the edge of a window, keeping arcs true.

use kurbo::Rect;

use crate::geometry::{Contour, Span, Vertex, line_circle, line_line};

/// The pieces of a contour that lie inside a window.
pub(crate) fn clip(contour: &Contour, window: Rect) -> Vec<Contour> {
    let inside = |rect: Rect| window.inflate(1e-9, 1e-9).contains_rect(rect);
    if contour.is_drawable() && inside(contour.bounds()) {
        return vec![contour.clone()];
    }
    let mut pieces: Vec<Contour> = Vec::new();
    let mut joined = false;
    for span in contour.spans() {
        if !(span.start.is_finite() && span.end.is_finite()) {
            joined = false;
            continue;
        }
        let cuts = if inside(span.bounds()) { vec![0.0, 1.0] } else { crossings(span, window) };
        for pair in cuts.windows(2) {
            let middle = span.at(pair[0].midpoint(pair[1]));
            if !inside(Rect::from_points(middle, middle)) {
                joined = false;
                continue;
            }
            let start =
                Vertex { at: span.at(pair[0]), bulge: (span.sweep() * (pair[1] - pair[0]) / 4.0).tan() };
            let end = Vertex { at: span.at(pair[1]), bulge: 0.0 };
            match pieces.last_mut().filter(|_| joined) {
                Some(piece) => {
                    piece.vertices.pop();
                    piece.vertices.extend([start, end]);
                }
                None => pieces.push(Contour { vertices: vec![start, end], closed: false }),
            }
            joined = true;
        }
    }
    pieces
}

/// The shares of a span's length at which it meets the lines of the window's edges, with 0 and 1, in order.
fn crossings(span: Span, window: Rect) -> Vec<f64> {
    let chord = span.end - span.start;
    let mut shares = vec![0.0, 1.0];
    for edge in Contour::rectangle(window).spans() {
        let along = edge.end - edge.start;
        match span.arc() {
            Some(arc) => {
                let points = line_circle(edge.start, along, arc.centre, arc.radius);
                shares.extend(points.into_iter().flatten().map(|point| arc.share_at(point)));
            }
            None => shares.extend(
                line_line(span.start, chord, edge.start, along)
                    .map(|point| chord.dot(point - span.start) / chord.hypot2()),
            ),
        }
    }
    shares.retain(|share| (0.0..=1.0).contains(share));
    shares.sort_by(f64::total_cmp);
    shares.dedup();
    shares
}
