// The words of the page around the widget. Its English is in index.html, under the same names.

/** @type {Record<string, Record<string, string>>} */
const TRANSLATIONS = {
  de: {
    now: "Jetzt",
    models: "Modelle",
    insights: "Einblicke",
    editor: "Pläne",
    outdated: "Eine neue Version ist da. Bitte die Arbeit speichern und dann neu laden.",
    reload: "Neu laden",
    fallback: "Seatcast braucht JavaScript und WebAssembly, um freie Plätze zu zeigen.",
    loading: "Wird geladen …",
    failed: "Diese Seite ließ sich nicht herunterladen. Bitte die Verbindung prüfen und neu laden.",
    privacy: "Die Prognosen entstehen auf diesem Gerät. Persönliche Daten werden nicht erhoben.",
    embed: "In die eigene Seite einbinden",
    install: "App installieren",
    language: "Sprache",
    theme: "Farben",
    automatic: "Automatisch",
    light: "Hell",
    dark: "Dunkel",
  },
};

const english = new Map(
  [...document.querySelectorAll("[data-text]")].map((node) => [node, node.textContent]),
);

/**
 * The first of some language tags that the app speaks, without its region; English if none.
 * @param {readonly (string | null)[]} tags
 */
export function spokenLanguage(tags) {
  const languages = tags.map((tag) => tag?.toLowerCase().split("-")[0] ?? "");
  return languages.find((code) => code === "en" || Object.hasOwn(TRANSLATIONS, code)) ?? "en";
}

/** @param {string} language */
export function translatePage(language) {
  document.documentElement.lang = language;
  for (const [node, original] of english) {
    node.textContent = TRANSLATIONS[language]?.[node.getAttribute("data-text") ?? ""] ?? original;
  }
}
