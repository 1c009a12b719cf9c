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

use rayon::prelude::*;
use zlib_rs::{DeflateConfig, ReturnCode};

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
    let mut drawn = Vec::new();
    for (page, &id) in document.pages.iter().zip(&pages) {
        let reference = |key: &[u8]| file.get_dictionary(id)?.get(key)?.as_reference();
        let (contents, resources) = (reference(b"Contents")?, reference(b"Resources")?);
        let mut operators = file.get_object(contents)?.as_stream()?.content.clone();
        operators.push(b'\n');
        content::write(&page.items, &mut fonts, &mut operators);
        drawn.push((contents, operators));
        file.set_object(resources, dictionary! { "Font" => font_resources });
    }
    let deflate = |(id, operators): (ObjectId, Vec<u8>)| (id, deflated(Dictionary::new(), &operators));
    let (embedded, streams) =
        rayon::join(|| fonts.embed(file), || drawn.into_par_iter().map(deflate).collect::<Vec<_>>());
    streams.into_iter().for_each(|(id, stream)| file.set_object(id, stream));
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
    let mut buffer = vec![0; zlib_rs::compress_bound(bytes.len())];
    let config = DeflateConfig { mem_level: 4, ..DeflateConfig::new(1) };
    let (deflated, ReturnCode::Ok) = zlib_rs::compress_slice(&mut buffer, bytes, config) else {
        return Stream::new(entries, bytes.to_vec());
    };
    entries.set("Filter", "FlateDecode");
    Stream::new(entries, deflated.to_vec())
}
