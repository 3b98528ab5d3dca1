// A plugin that makes the API reference compact, where TypeDoc has no option for it.
// It is JavaScript so that TypeDoc can load it from the source, with nothing built.
import { Converter, ReflectionKind } from 'typedoc';
import { MarkdownTheme, MarkdownThemeContext } from 'typedoc-plugin-markdown';

/**
 * To a caller an accessor is a property, and as one it gets a row of the table and not a section.
 * @param {import('typedoc').Context} context @returns {void}
 */
function showAccessorsAsProperties({ project }) {
  for (const accessor of project.getReflectionsByKind(ReflectionKind.Accessor)) {
    const { getSignature, setSignature } = accessor;
    accessor.kind = ReflectionKind.Property;
    accessor.type = getSignature.type;
    accessor.comment = getSignature.comment?.clone();
    if (setSignature?.comment)
      accessor.comment.summary.push({ kind: 'text', text: ' ' }, ...setSignature.comment.summary);
    for (const signature of [getSignature, setSignature]) if (signature) project.removeReflection(signature);
  }
}

/** Leaves out the sections that repeat the signature, or name a base class that is not public. */
class CompactTheme extends MarkdownTheme {
  /** @param {import('typedoc-plugin-markdown').MarkdownPageEvent} page @returns {MarkdownThemeContext} */
  getRenderContext(page) {
    const context = new MarkdownThemeContext(this, page, this.application.options);
    Object.assign(context.partials, { signatureReturns: () => '', inheritance: () => '' });
    return context;
  }
}

/** @param {import('typedoc').Application} app @returns {void} */
export function load(app) {
  // A low priority runs it after TypeDoc has attached the comments.
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, showAccessorsAsProperties, -1000);
  app.renderer.defineTheme('compact', CompactTheme);
}
