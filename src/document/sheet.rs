//! The dimensioned drawing: views at one standard scale, the bill of materials, notes and a title block.

use kurbo::{Rect, Size};

use super::pack::{pack, spread};
use super::{Identity, office_paper, title_block};
use crate::base::{Paper, Table};
use crate::drawing::{Anchor, Drawing, Lettering, Ruling, Scale, table_strips};
use crate::figure::View;

/// Below this size on paper, the main view is too small to read, and larger paper is sought.
const LEGIBLE: f64 = 85.0;
/// Above this size, there is little to gain by showing it larger.
const COMFORTABLE: f64 = 150.0;
/// Below this share of its area in use, a sheet looks empty, and other paper is sought.
const WELL_FILLED: f64 = 0.5;
/// About what a caption adds to a view.
const CAPTION: Size = Size::new(2.0, 14.0);

pub(crate) struct SheetContent<'a> {
    pub identity: Identity<'a>,
    pub views: &'a [View],
    pub bill: &'a Table,
    pub notes: &'a [String],
}

pub(crate) struct Sheet {
    pub drawing: Drawing,
    pub scale: Scale,
}

/// A way to get everything on one paper.
#[derive(Clone, Copy)]
struct Plan {
    paper: Paper,
    scale: Scale,
    /// The sheet is composed this much larger and then reduced, which changes only the size of the lettering.
    enlargement: f64,
    fill: f64,
}

struct Composer<'a> {
    content: &'a SheetContent<'a>,
    /// Of the views that are to scale, at full size.
    extents: Vec<Size>,
    /// What stands on the title block: the bill of materials, under the notes if they are short.
    lists: Drawing,
    /// Long notes, which find a place like a view.
    loose_notes: Option<Drawing>,
    /// What notes and a caption add to each view. Plans are weighed on these, since laying views out is slow.
    margins: Vec<Size>,
}

impl SheetContent<'_> {
    pub fn compose(&self) -> Sheet {
        const MOST_ATTEMPTS: f64 = 12.0;
        let to_scale = self.views.iter().filter(|view| view.sketch.is_of_lengths());
        let extents = to_scale.map(|view| view.sketch.size_at(Scale::FULL)).collect();
        let (lists, loose_notes) = self.lists();
        let margins = self.views.iter().map(|view| view.sketch.margin() + CAPTION).collect();
        let mut composer = Composer { content: self, extents, lists, loose_notes, margins };
        let mut attempt = 0.0;
        loop {
            let plan = composer.choose();
            let plan = composer.with_larger_lettering(plan).unwrap_or(plan);
            let shown = plan.scale.times(plan.enlargement);
            let views = self.views.iter().map(|view| captioned(view, shown));
            let views: Vec<Drawing> = views.chain(composer.loose_notes.clone()).collect();
            let (room, taken) = composer.room(plan.paper.landscape() * plan.enlargement);
            let sizes: Vec<Size> = views.iter().map(|view| view.size).collect();
            let places = spread(&sizes, room, &[taken]);
            if places.is_some() || attempt >= MOST_ATTEMPTS {
                return composer.draw(plan, views, places.unwrap_or_default());
            }
            let slack = Size::new(1.0, 1.0) * (1.0 + 3.0 * attempt * attempt);
            let margin = |(view, size): (&View, Size)| size - view.sketch.size_at(shown) + slack;
            composer.margins = self.views.iter().zip(sizes).map(margin).collect();
            attempt += 1.0;
        }
    }

    fn lists(&self) -> (Drawing, Option<Drawing>) {
        let (width, lettering) = (title_block::SIZE.width, Lettering::plain(2.0));
        let short =
            self.notes.len() <= 3 && self.notes.iter().all(|note| lettering.width(note) < 0.88 * width);
        let notes_width = if short { width - 2.0 } else { 115.0 };
        let heading = if self.notes.is_empty() { "" } else { "NOTES" };
        let heading = Lettering::bold(2.2).paragraph(heading, notes_width, Anchor::Start);
        let notes =
            Drawing::stack(heading.into_iter().chain(lettering.numbered(self.notes, notes_width)), 0.0);
        let mut bill = self.bill.clone();
        bill.headings.iter_mut().for_each(|heading| *heading = capitals_before_unit(heading));
        let bill = Drawing::stack(table_strips(&bill, lettering, width, Ruling::Boxed), 0.0);
        if short { (Drawing::stack([notes, bill], 3.0), None) } else { (bill, Some(notes)) }
    }
}

impl Composer<'_> {
    fn choose(&self) -> Plan {
        let Identity { sheet, units, .. } = self.content.identity;
        let series =
            if office_paper(sheet, units) == Paper::A4 { Paper::ISO_SHEETS } else { Paper::ANSI_SHEETS };
        let options: Vec<(Paper, f64)> = match sheet.paper {
            Some(paper) => [1.0, 1.2, 1.4].map(|enlargement| (paper, enlargement)).into(),
            None => series.map(|paper| (paper, 1.0)).into(),
        };
        let largest = self.extents.iter().map(|extent| extent.max_side()).fold(0.0, f64::max);
        let shown = |plan: &Plan| largest * plan.scale.ratio() * plan.enlargement;
        let merit = |plan: &Plan| (shown(plan) / COMFORTABLE).min(1.0) * (plan.fill / WELL_FILLED).min(1.0);
        let mut best: Option<Plan> = None;
        for (index, &(paper, enlargement)) in options.iter().enumerate() {
            let Some(plan) = self.largest_scale(paper, enlargement) else { continue };
            // Larger paper or smaller lettering has to earn its place.
            if best.is_none_or(|best| merit(&plan) > 1.12 * merit(&best)) {
                best = Some(plan);
            }
            // A fuller sheet is worth one step, and only while the parts are shown smaller than they are.
            let settled = merit(&plan) > 0.9 || index > 0 || plan.scale.ratio() >= 1.0;
            if shown(&plan) >= LEGIBLE && settled {
                break;
            }
        }
        let (paper, mut enlargement) = options[options.len() - 1];
        while best.is_none() && enlargement < 100.0 {
            enlargement *= 1.5;
            best = self.largest_scale(paper, enlargement);
        }
        best.unwrap_or(Plan { paper, scale: Scale::FULL, enlargement, fill: 0.0 })
    }

    /// Lettering grows into the spare room of a sparse sheet.
    fn with_larger_lettering(&self, plan: Plan) -> Option<Plan> {
        let least = if plan.paper.size.height > 500.0 { 0.68 } else { 0.82 };
        let enlargement = (plan.fill / 0.62).powf(0.8).max(least);
        if plan.enlargement != 1.0 || enlargement > 0.92 {
            return None;
        }
        [enlargement, enlargement.sqrt()]
            .into_iter()
            .find_map(|enlargement| self.plan(plan.paper, plan.scale, enlargement))
    }

    fn largest_scale(&self, paper: Paper, enlargement: f64) -> Option<Plan> {
        let (room, _) = self.room(paper.landscape() * enlargement);
        let alone = |extent: &Size| (room.width() / extent.width).min(room.height() / extent.height);
        let largest =
            Scale::standard(self.extents.iter().map(alone).fold(f64::INFINITY, f64::min) / enlargement);
        let scales =
            std::iter::successors(Some(largest), |scale| Some(Scale::standard(scale.ratio() * 0.99)));
        scales.take(7).find_map(|scale| self.plan(paper, scale, enlargement))
    }

    /// `None` if the views would not fit.
    fn plan(&self, paper: Paper, scale: Scale, enlargement: f64) -> Option<Plan> {
        let (room, taken) = self.room(paper.landscape() * enlargement);
        let shown = scale.times(enlargement);
        let views = self.content.views.iter().zip(&self.margins);
        let sizes = views.map(|(view, margin)| view.sketch.size_at(shown) + *margin);
        let sizes: Vec<Size> = sizes.chain(self.loose_notes.as_ref().map(|notes| notes.size)).collect();
        pack(&sizes, room, &[taken]).filter(|_| room.contains_rect(taken))?;
        let fill = sizes.iter().map(|size| size.area()).sum::<f64>() / (room.area() - taken.area());
        Some(Plan { paper, scale, enlargement, fill })
    }

    /// The space inside the border, and the corner of it that the lists and the title block take.
    fn room(&self, paper: Size) -> (Rect, Rect) {
        let (room, block) = (title_block::inside_border(paper), title_block::SIZE);
        let top = room.y0 + block.height + self.lists.size.height;
        (room, Rect::new(room.x1 - block.width, room.y0, room.x1, top))
    }

    fn draw(self, plan: Plan, views: Vec<Drawing>, places: Vec<Rect>) -> Sheet {
        let paper = plan.paper.landscape() * plan.enlargement;
        let (_, taken) = self.room(paper);
        let mut sheet = title_block::bordered(paper);
        for (view, place) in views.into_iter().zip(places) {
            sheet.paste_centred(view, place);
        }
        let block = title_block::title_block(self.content.identity, plan.scale, plan.paper.name);
        sheet.paste(Drawing::stack([self.lists, block], 0.0), taken.origin().to_vec2());
        Sheet { drawing: sheet.scaled(1.0 / plan.enlargement), scale: plan.scale }
    }
}

/// A view over its caption.
fn captioned(view: &View, scale: Scale) -> Drawing {
    let figure = view.sketch.at_scale(scale);
    let width = figure.size.width.max(48.0);

    let name = Lettering::bold(2.7).paragraph(&view.title, width, Anchor::Middle);
    let lines = name.into_iter().chain(Lettering::plain(2.0).paragraph(&view.detail, width, Anchor::Middle));
    Drawing::stack([figure, Drawing::stack(lines, 0.0)], 2.5)
}

/// `mass (kg)` becomes `MASS (kg)`.
fn capitals_before_unit(heading: &str) -> String {
    let (name, unit) = heading.split_at(heading.find('(').unwrap_or(heading.len()));
    name.to_uppercase() + unit
}
