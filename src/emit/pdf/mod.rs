//! PDF: vector pages with real text.
//!
//! printpdf makes the pages and embeds the fonts. Its objects are then finished with lopdf, on which it is built.

mod content;
mod fonts;

use fonts::Subsets;
use lopdf::{Object, ObjectId, Stream, dictionary};
use printpdf::{PdfDocument, PdfSaveOptions};
use rayon::prelude::*;
use zlib_rs::{DeflateConfig, ReturnCode};

use super::common::printable;
use crate::drawing::{Drawing, Heading};

pub(crate) struct Document<'a> {
    pub title: &'a str,
    pub author: Option<&'a str>,
    pub pages: &'a [Drawing],
    pub bookmarks: &'a [Heading],
}

pub(crate) fn pdf(document: &Document) -> Vec<u8> {
    let (mut pdf, mut subsets) = (PdfDocument::new(&printable(document.title)), Subsets::default());
    pdf.metadata.info.author = printable(document.author.unwrap_or_default()).into();
    pdf.metadata.info.producer = concat!("kinedraft ", env!("CARGO_PKG_VERSION")).into();
    pdf.pages = document.pages.iter().map(|page| content::page(page, &mut subsets)).collect();
    pdf.resources.fonts.map = subsets.fonts();
    let options = PdfSaveOptions { optimize: false, ..PdfSaveOptions::default() };
    let mut file = pdf.to_lopdf_document(&options, &mut Vec::new());
    fonts::set_exact_widths(&pdf.resources.fonts.map, &mut file);
    drop(pdf);
    finish(document, &mut file).expect("printpdf makes a catalogue and document information");
    file.objects.par_iter_mut().filter_map(|(_, object)| object.as_stream_mut().ok()).for_each(deflate);
    let mut bytes = Vec::with_capacity(1 << 16);
    file.save_to(&mut bytes).expect("writing to memory cannot fail");
    bytes
}

fn finish(document: &Document, file: &mut lopdf::Document) -> lopdf::Result<()> {
    let outline = outline(document.bookmarks, file);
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

/// printpdf's own bookmarks do not nest.
fn outline(bookmarks: &[Heading], file: &mut lopdf::Document) -> Option<ObjectId> {
    let pages: Vec<ObjectId> = file.page_iter().collect();
    let mut parents = Vec::new();
    for Heading { title, page, depth } in bookmarks {
        let Some(&page) = pages.get(*page) else { continue };
        parents.truncate(*depth);
        let bookmark = lopdf::Bookmark::new(printable(title).into(), [0.0; 3], 0, page);
        parents.push(file.add_bookmark(bookmark, parents.last().copied()));
    }
    let root = file.build_outline()?;
    // lopdf's destinations would change the reader's zoom.
    for (_, object) in file.objects.range_mut(root..) {
        if let Ok(Object::Array(destination)) = object.as_dict_mut().and_then(|action| action.get_mut(b"D")) {
            destination.splice(1.., ["XYZ".into(), Object::Null, Object::Null, Object::Null]);
        }
    }
    Some(root)
}

/// printpdf has only the slowest level, and the quickest gives most of the saving.
fn deflate(stream: &mut Stream) {
    let mut buffer = vec![0; zlib_rs::compress_bound(stream.content.len())];
    let config = DeflateConfig { mem_level: 4, ..DeflateConfig::new(1) };
    if let (deflated, ReturnCode::Ok) = zlib_rs::compress_slice(&mut buffer, &stream.content, config) {
        stream.dict.set("Filter", "FlateDecode");
        stream.set_content(deflated.to_vec());
    }
}
