"""What LaTeX knows without a package. A label that goes beyond this is drawn as an outline."""

# ruff: noqa: SIM905

SYMBOLS = set(
    """arg cos cosh det dim exp inf lim ln log max min sin sinh sup tan tanh
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi
    varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi
    Pi Sigma Upsilon Phi Psi Omega aleph ell hbar wp infty partial nabla forall exists emptyset
    sharp flat natural prime angle sum prod int oint pm mp times div cdot circ bullet ast dagger
    star cap cup wedge vee oplus otimes odot setminus le leq ge geq ll gg ne neq sim simeq Re Im
    approx cong equiv propto perp parallel mid in notin ni subset supset subseteq supseteq to mapsto
    leftarrow rightarrow leftrightarrow Leftarrow Rightarrow Leftrightarrow nearrow searrow top
    langle rangle lceil rceil lfloor rfloor vert Vert cdots ldots dots quad qquad
    Downarrow Longleftarrow Longleftrightarrow Longrightarrow P Pr S Uparrow Updownarrow amalg
    arccos arcsin arctan asymp backslash bigcap bigcirc bigcup bigodot bigoplus bigotimes bigsqcup
    bigtriangledown bigtriangleup biguplus bigvee bigwedge bot bowtie cdotp clubsuit colon coprod
    copyright cot coth csc dag dashv ddag ddagger ddots deg diamond diamondsuit doteq downarrow
    enspace frown gcd heartsuit hom hookleftarrow hookrightarrow imath jmath ker lbrace lbrack
    leftharpoondown leftharpoonup lg liminf limsup longleftarrow longleftrightarrow longmapsto
    longrightarrow models neg not nwarrow ominus oslash prec preceq rbrace rbrack rightharpoondown
    rightharpoonup rightleftharpoons sec smile spadesuit sqcap sqcup sqsubseteq sqsupseteq succ
    succeq swarrow thinspace triangle triangleleft triangleright uparrow updownarrow uplus vdash
    vdots wr
    """.split()
)
# These are letters of text, which a formula must put in a box.
LETTERS = set("AA aa AE ae OE oe O o L l ss i".split())
# The commands that take arguments, and how many.
ARGUMENTS = dict.fromkeys(["frac", "dfrac", "binom", "overset", "underset"], 2) | dict.fromkeys(
    """sqrt acute bar breve check ddot dot grave hat mathring tilde vec overline underline widehat
    widetilde overleftarrow overrightarrow phantom mathbf mathcal mathit mathnormal mathrm mathsf
    mathtt mathbb mathscr mathfrak mathdefault mathregular boldsymbol""".split(),
    1,
)
# These come from the AMS packages or from Matplotlib, and have a plain relative.
STAND_INS = {
    "dfrac": r"{\frac}",
    "binom": r"[2]{{#1\choose#2}}",
    "overset": r"[2]{{\mathop{#2}\limits^{#1}}}",
    "underset": r"[2]{{\mathop{#2}\limits_{#1}}}",
    "mathbb": r"{\mathbf}",
    "mathscr": r"{\mathcal}",
    "mathfrak": r"{\mathit}",
    "mathdefault": r"{\mathrm}",
    "mathregular": r"{\mathrm}",
    "boldsymbol": r"[1]{\mbox{\boldmath$#1$}}",
    "leqslant": r"{\leq}",
    "geqslant": r"{\geq}",
    "lesssim": r"{\stackrel{<}{\sim}}",
    "gtrsim": r"{\stackrel{>}{\sim}}",
}
# The other symbols of the AMS packages have none. A document that lacks one gets its outline.
AMS_SYMBOLS = set(
    """
    Bumpeq Cap Cup Doteq Finv Game Lleftarrow Lsh Rrightarrow Rsh Subset Supset Vdash Vvdash
    approxeq backepsilon backprime backsim backsimeq barwedge because beth between bigstar
    blacksquare blacktriangle blacktriangledown blacktriangleleft blacktriangleright boxdot boxminus
    boxplus boxtimes bumpeq checkmark circeq circlearrowleft circlearrowright circledR circledS
    circledast circledcirc circleddash complement curlyeqprec curlyeqsucc curlyvee curlywedge
    curvearrowleft curvearrowright daleth dashleftarrow dashrightarrow digamma divideontimes
    doteqdot dotplus doublebarwedge downdownarrows downharpoonleft downharpoonright eqcirc eqsim
    eqslantgtr eqslantless eth fallingdotseq geqq ggg gimel gnapprox gneqq gnsim gtrapprox gtrdot
    gtreqless gtreqqless gtrless hslash iiiint iiint iint intercal leftarrowtail leftleftarrows
    leftrightarrows leftrightharpoons leftrightsquigarrow leftthreetimes leqq lessapprox lessdot
    lesseqgtr lesseqqgtr lessgtr llcorner lll lnapprox lneqq lnsim looparrowleft looparrowright
    lrcorner ltimes maltese measuredangle multimap nLeftarrow nLeftrightarrow nRightarrow nVDash
    nVdash ncong nexists ngeq ngtr nleftarrow nleftrightarrow nleq nless nmid nparallel nprec
    nrightarrow nsim nsubseteq nsucc nsupseteq ntriangleleft ntrianglelefteq ntriangleright
    ntrianglerighteq nvDash nvdash pitchfork precapprox preccurlyeq precnapprox precnsim precsim
    rightarrowtail rightleftarrows rightrightarrows rightsquigarrow rightthreetimes risingdotseq
    rtimes smallsetminus sphericalangle subseteqq subsetneq subsetneqq succapprox succcurlyeq
    succnapprox succnsim succsim supseteqq supsetneq supsetneqq
    """.split()
)
# What pylatexenc may use for a character of text.
IN_TEXT = set(
    """AE ae OE oe O o L l ss IJ ij i c r u v H textbackslash textasciicircum textasciitilde
    textendash textemdash textellipsis textexclamdown textquestiondown textquoteleft textquoteright
    textquotedblleft textquotedblright textsterling texteuro textyen textcent textcopyright
    textregistered texttrademark textperthousand textcelsius textnumero textonehalf textonequarter
    textthreequarters textordfeminine textordmasculine textparagraph textdagger textdaggerdbl
    textbullet ensuremath mbox enskip hspace not""".split()
)
# LaTeX has these only in its other font encoding, T1.
IN_T1 = set(
    """k DH dh DJ dj TH th NG ng guillemotleft guillemotright guilsinglleft guilsinglright
    quotedblbase quotesinglbase""".split()
)
# Where pylatexenc has no command, or picks one from a font that many documents have only as pixels.
SPELLINGS = {
    "|": "|",
    "°": r"^\circ",
    "µ": r"\mu",
    "Ω": r"\Omega",
    "×": r"\times",
    "÷": r"\div",
    "·": r"\cdot",
    "¹": "^1",
    "²": "^2",
    "³": "^3",
    "§": r"\mathsection",
    "←": r"\leftarrow",
    "→": r"\rightarrow",
    "↑": r"\uparrow",
    "↓": r"\downarrow",
    "√": r"\surd",
    "♯": r"\sharp",
    "♭": r"\flat",
    "♮": r"\natural",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "≠": r"\neq",
    "′": "'",
    "ɛ": r"\varepsilon",
    "ΐ": r"\acute{\ddot\iota}",
    "ϒ": r"\Upsilon",
}
