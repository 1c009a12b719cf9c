//! Nested bookmarks. printpdf's are a flat list.

use lopdf::{Dictionary, Document, Object, ObjectId, dictionary, text_string};

use crate::emit::{Bookmark, printable};

/// Returns the root of the outline, if there is one.
pub(super) fn add(bookmarks: &[Bookmark], pages: &[ObjectId], file: &mut Document) -> Option<ObjectId> {
    let bookmarks: Vec<&Bookmark> = bookmarks.iter().filter(|bookmark| bookmark.page < pages.len()).collect();
    bookmarks.first()?;
    let root = file.new_object_id();
    add_with_children(root, dictionary! { "Type" => "Outlines" }, &bookmarks, pages, file);
    Some(root)
}

fn add_with_children(
    id: ObjectId,
    mut entry: Dictionary,
    mut below: &[&Bookmark],
    pages: &[ObjectId],
    file: &mut Document,
) {
    if !below.is_empty() {
        entry.set("Count", below.len() as i64);
    }
    let mut children = Vec::new();
    while let Some((child, rest)) = below.split_first() {
        let (its_own, later) = rest.split_at(rest.iter().take_while(|next| next.depth > child.depth).count());
        children.push((file.new_object_id(), child, its_own));
        below = later;
    }
    for (place, &(child_id, child, its_own)) in children.iter().enumerate() {
        let mut item = dictionary! {
            "Title" => text_string(&printable(&child.title)),
            "Parent" => id,
            "Dest" => vec![pages[child.page].into(), "XYZ".into(), Object::Null, Object::Null, Object::Null],
        };
        match place.checked_sub(1) {
            Some(before) => item.set("Prev", children[before].0),
            None => entry.set("First", child_id),
        }
        match children.get(place + 1) {
            Some(after) => item.set("Next", after.0),
            None => entry.set("Last", child_id),
        }
        add_with_children(child_id, item, its_own, pages, file);
    }
    file.set_object(id, entry);
}
