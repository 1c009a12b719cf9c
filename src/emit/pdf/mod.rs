//! PDF: vector pages with real text.
//!
//! printpdf makes the document and its pages. The drawing, the fonts and the bookmarks are then added to its
//! objects, since it cannot subset a font or nest a bookmark without features that we leave out.

mod content;
mod fonts;
mod outline;

use fonts::Subsets;
use lopdf::{Dictionary, Object, ObjectId, Stream, dictionary};
use printpdf::{CurTransMat, LineJoinStyle, Mm, Op, PdfDocument, PdfPage, PdfSaveOptions};

use super::{Document, printable};
use crate::drawing::Drawing;

pub(crate) fn pdf(document: &Document) -> Vec<u8> {
    let options = PdfSaveOptions { optimize: false, ..PdfSaveOptions::default() };
    let mut file = blank(document).to_lopdf_document(&options, &mut Vec::new());
    let mut bytes = Vec::with_capacity(1 << 16);
    fill(document, &mut file).expect("printpdf makes a page tree, a catalogue and document information");
    file.save_to(&mut bytes).expect("writing to memory cannot fail");
    bytes
}

/// Pages of the right sizes, with their units set.
fn blank(document: &Document) -> PdfDocument {
    let unit = (72.0 / 25.4 / content::UNITS) as f32;
    let page = |page: &Drawing| {
        let setup = vec![
            Op::SetTransformationMatrix { matrix: CurTransMat::Scale(unit, unit) },
            Op::SetLineJoinStyle { join: LineJoinStyle::Round },
        ];
        PdfPage::new(Mm(page.size.width as f32), Mm(page.size.height as f32), setup)
    };
    let mut blank = PdfDocument::new(&printable(document.title));
    blank.metadata.info.author = printable(document.author.unwrap_or_default()).into();
    blank.metadata.info.producer = concat!("kinedraft ", env!("CARGO_PKG_VERSION")).into();
    blank.with_pages(document.pages.iter().map(page).collect());
    blank
}

fn fill(document: &Document, file: &mut lopdf::Document) -> lopdf::Result<()> {
    let pages: Vec<ObjectId> = file.page_iter().collect();
    let (mut fonts, font_resources) = (Subsets::default(), file.new_object_id());
    let mut operators = Vec::with_capacity(1 << 16);
    for (page, &id) in document.pages.iter().zip(&pages) {
        let reference = |key: &[u8]| file.get_dictionary(id)?.get(key)?.as_reference();
        let (contents, resources) = (reference(b"Contents")?, reference(b"Resources")?);
        operators.clone_from(&file.get_object(contents)?.as_stream()?.content);
        operators.push(b'\n');
        content::write(&page.items, &mut fonts, &mut operators);
        file.set_object(contents, deflated(Dictionary::new(), &operators));
        file.set_object(resources, dictionary! { "Font" => font_resources });
    }
    let embedded = fonts.embed(file);
    file.set_object(font_resources, embedded);

    let outline = outline::add(document.bookmarks, &pages, file);
    let catalogue = file.catalog_mut()?;
    if let Some(outline) = outline {
        catalogue.set("Outlines", outline);
        catalogue.set("PageMode", "UseOutlines");
    }
    // A print that is shrunk to fit is no longer to scale.
    catalogue.set("ViewerPreferences", dictionary! { "DisplayDocTitle" => true, "PrintScaling" => "None" });
    file.version = "1.6".into();

    // The identifier differs from call to call, the dates are false, and the file is not PDF/X.
    file.trailer.remove(b"ID");
    let information = file.get_dictionary_mut(file.trailer.get(b"Info")?.as_reference()?)?;
    let kept = ["Title", "Producer"].into_iter().chain(document.author.map(|_| "Author"));
    let kept: lopdf::Result<Vec<(&str, Object)>> =
        kept.map(|key| Ok((key, information.get(key.as_bytes())?.clone()))).collect();
    *information = kept?.into_iter().collect();
    Ok(())
}

/// The quickest level gives most of the saving.
fn deflated(mut entries: Dictionary, bytes: &[u8]) -> Stream {
    entries.set("Filter", "FlateDecode");
    Stream::new(entries, miniz_oxide::deflate::compress_to_vec_zlib(bytes, 1))
}
