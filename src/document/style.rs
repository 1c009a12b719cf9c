//! The margins, lettering and colours of the report, which the construction shares.

use kurbo::{Rect, Size};

use crate::base::Status;
use crate::drawing::{Colour, Lettering};

pub(super) const TITLE: Lettering = Lettering::bold(5.6);
pub(super) const CHAPTER: Lettering = Lettering::bold(4.0).in_colour(Colour::BLUE);
pub(super) const SECTION: Lettering = Lettering::bold(3.0).in_colour(Colour::BLUE);
pub(super) const SUBHEADING: Lettering = Lettering::bold(2.4);
pub(super) const BODY: Lettering = Lettering::plain(2.35);
pub(super) const TABLE: Lettering = Lettering::plain(2.1);
pub(super) const SMALL: Lettering = Lettering::plain(1.95).in_colour(Colour::GREY);

pub(super) fn text_area(paper: Size) -> Rect {
    Rect::new(18.0, 21.0, paper.width - 18.0, paper.height - 17.0)
}

pub(super) fn status_colour(status: Status) -> Colour {
    match status {
        Status::Pass => Colour::GREEN,
        Status::Warning => Colour::AMBER,
        Status::Fail => Colour::RED,
    }
}
