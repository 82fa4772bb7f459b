//! Drafts as the `[[layouts]]` of a site file.

use super::draft::{Draft, Marker, rounded};

const NOTE: &str = "# Add this to the end of the site file, or keep it beside that file and write\n\
                    # layout_files = [\"layout.toml\"] at the top of it.\n";

/// TOML that stands alone, or can be appended to a site file.
pub fn write<'a>(drafts: impl IntoIterator<Item = &'a Draft>) -> String {
    drafts.into_iter().fold(NOTE.into(), |text: String, draft| text + &layout(draft))
}

fn layout(draft: &Draft) -> String {
    let mut lines = vec![format!("\n[[layouts]]\nroom = {}", string(&draft.room))];
    if let Some(plan) = &draft.plan {
        let image = plan.image.as_ref().map(|image| format!("image = {}, ", string(image)));
        let (image, width, height) = (image.unwrap_or_default(), plan.width, plan.height);
        lines.push(format!("plan = {{ {image}width = {width}, height = {height} }}"));
    }
    let (machines, landmarks): (Vec<_>, Vec<_>) = draft.markers.iter().partition(|m| m.is_machine);
    let parts =
        |marker: &Marker| (string(&marker.name), rounded(marker.at.0), rounded(marker.at.1));
    if !landmarks.is_empty() {
        lines.push("landmarks = [".into());
        let entry = |(label, x, y)| format!("  {{ label = {label}, x = {x}, y = {y} }},");
        lines.extend(landmarks.into_iter().map(parts).map(entry));
        lines.push("]".into());
    }
    lines.push("\n[layouts.positions]".into());
    lines.extend(machines.into_iter().map(parts).map(|(id, x, y)| format!("{id} = [{x}, {y}]")));
    lines.join("\n") + "\n"
}

fn string(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04X}", u32::from(c)),
        _ => c.into(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
