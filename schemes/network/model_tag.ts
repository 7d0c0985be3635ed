function modelOf(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""))?.shockbench?.model;
  } catch {
    // parseLayers says what is wrong with the text.
    return undefined;
  }
}

/** Refuses a weights file that `train` made for another scheme. One without a tag passes. */
export function checkModel(text: string, scheme: string): void {
  const model = modelOf(text) ?? scheme;
  if (model !== scheme) {
    throw new Error(`it was trained for ${model}, not ${scheme}; give it to that scheme`);
  }
}
