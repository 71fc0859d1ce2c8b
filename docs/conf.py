"""Sphinx's settings. docs/book.py copies this file beside the pages that it prepares."""

import inspect
import re
import unicodedata

from docutils import nodes
from sphinx.search.en import SearchEnglish
from sphinx.util.inspect import stringify_signature

project = html_title = "fpcore"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx-mathjax-offline"]
html_theme = "furo"
html_show_copyright = False
html_copy_source = False
html_show_search_summary = False  # an excerpt would show raw TeX and folded code
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = [("player.js", {"defer": "defer"})]
nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_merge_streams = True
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 3
autodoc_member_order = "bysource"
autodoc_typehints = "none"
default_role = "literal"

# One letter, then an index such as _i, _CFL or _{i+1}. A longer word before it is a Python name.
_SUBSCRIPT = r"(?<![A-Za-z_]{2})(?<=\w|∏)_(?:\{(.+?)\}|([^\W_]+))"
_SUPERSCRIPT = r"\^(?:\((.+?)\)|\{(.+?)\}|([\w½]+))"

# The name of a statement of the paper, or of several: "Lemmas 3.1, 3.16 and 5.2". The search page's
# JavaScript uses these patterns as well.
_NUMBER = r"\d+\.\d+"
_KINDS = r"theorems?|lemmas?|propositions?|corollary|corollaries|remarks?|definitions?|thm|prop|cor"
_STATEMENTS = rf"\b(?:{_KINDS})\.?\s*{_NUMBER}(?:(?:,|\s+and)\s+{_NUMBER})*"


def _typeset(text):
    """The formulas of a docstring, with true subscripts and superscripts."""
    for pattern, role in (_SUBSCRIPT, "sub"), (_SUPERSCRIPT, "sup"):
        text = re.sub(pattern, lambda m, role=role: rf"\ :{role}:`{m[m.lastindex]}`\ ", text)
    # In our docstrings |x| is an absolute value, and * an adjoint.
    return text.replace("|", r"\|").replace("*", r"\*")


def _format_docstring(app, what, name, thing, options, lines):
    if lines and lines[0].startswith("Alias for field number"):  # a NamedTuple's own words
        lines.clear()
    in_formula = False
    for number, line in enumerate(lines):
        pieces = re.split(r'(``.*?``|`.*?`|"\w+"|^:\w+ ?\w*:)', line)
        pieces[::2] = map(_typeset, pieces[::2])
        lines[number] = "".join(pieces)
        # An indented block after a blank line is a displayed formula, and keeps its line breaks.
        in_formula = line.startswith("    ") and (in_formula or not lines[number - 1])
        if in_formula:
            lines[number] = "    | " + re.sub(" {3,}", "\u2003\u2003", lines[number].strip())


def _arguments_of_init(app, what, name, thing, options, signature, returns):
    """Sphinx reads a widget's arguments from traitlets' __new__, which takes anything."""
    if what != "class" or signature != "(*args, **kwargs)":
        return None
    _, *arguments = inspect.signature(thing.__init__).parameters.values()
    return stringify_signature(inspect.Signature(arguments), show_annotation=False), returns


def _keep_stops_with_formulas(app, page):
    """A browser may break the line after a formula, so its comma or full stop goes inside it."""
    for formula in list(page.findall(nodes.math)):
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and after.startswith(tuple(".,:;?")):
            formula.replace(formula[0], nodes.Text(rf"{formula.astext()}\text{{{after[0]}}}"))
            formula.parent[formula.parent.index(formula) + 1] = nodes.Text(after[1:])


def _index_statements(app, page, name):
    """Make the numbers of the statements that a page names its keywords, which are indexed whole.

    A number alone would not do, since 3.4 is also a section and a value.
    """
    statements = re.findall(_STATEMENTS, page.astext(), re.IGNORECASE)
    if numbers := set(re.findall(_NUMBER, " ".join(statements))):
        page.append(nodes.meta(name="keywords", content=", ".join(sorted(numbers))))


class _Search(SearchEnglish):
    # Sphinx's own splitter cuts 5.11 in two, and then drops both halves. This one keeps the number
    # of a statement, or a number that is the whole query. It splits the rest as Sphinx does.
    js_splitter_code = rf"""
    function splitQuery(query) {{
      const statements = /{_STATEMENTS}|^{_NUMBER}$/gi;
      const numbers = query.match(statements)?.join(" ").match(/{_NUMBER}/g) ?? [];
      const words = query.replace(statements, " ").match(/[\p{{Letter}}\p{{Number}}_]+/gu) ?? [];
      return [...numbers, ...words];
    }}"""

    def split(self, text):
        """Index each word without its accents too, so that "Gronwall" finds Grönwall."""
        plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
        return super().split(f"{text} {plain}")


def setup(app):
    app.add_search_language(_Search)
    app.connect("doctree-read", _keep_stops_with_formulas)
    app.connect("doctree-resolved", _index_statements)
    app.connect("autodoc-process-docstring", _format_docstring)
    app.connect("autodoc-process-signature", _arguments_of_init)
    app.connect("source-read", lambda app, page, text: print(f"Typesetting {page}", flush=True))
