"""TeX that finds the room under the title of a beamer frame. It does nothing in another class.

It uses etoolbox and amsmath, which beamer loads. Under its option `noamsthm`, with no amsmath, a
counter in the title steps twice.
"""

# Where no slide limits the height. TeX's largest length is 575 cm.
UNLIMITED = "500cm"

# This must stand before the picture, which is a box itself. Group type 3 is that of \centerline,
# and \Gscale@x shows a \scalebox, even from inside a minipage.
# beamer sets the title only at the frame's end, so we set it too, in a box that is dropped. That
# must add no footnote, step no counter, and take no file name from \tikzexternalize. An \ac in the
# title is used up, unless a size is set. Character 45 is the minus, which babel may have taken.
# \@topsepadd is the space around a `center` or a `figure`, and 6pt clear the navigation symbols.
ROOM = r"""% For beamer: \fproom is the height under the title, unless a box or "shrink" resizes.
\let\fproom\relax \ifodd\ifcsname beamer@frametopskip\endcsname
  \ifboolexpe{bool{beamer@shrink} or test{\ifcsdef{Gscale@x}} or (bool{hmode} and bool{inner}
    and not test{\ifnumequal{\currentgrouptype}{3}})}{0}{1}\else0\fi\relax
  \setbox0\vbox{\catcode45 12 \renewcommand\footnote[2][]{}\let\footnotetext\footnote
    \csuse{tikzexternaldisable}\providecommand\fwidth{0pt}\providecommand\fheight{0pt}
    \pgfmathparse{\fwidth+\fheight}\ifdimgreater{\pgfmathresult pt}{0pt}{\undef\insertframetitle}{}
    \textwidth\dimexpr\paperwidth-\csuse{beamer@leftmargin}-\csuse{beamer@rightmargin}\relax
    \csuse{savecounters@}\setbox0\vbox{\hsize\textwidth \ifdefvoid\insertframetitle{}
      {\vbox{}\parskip0pt\usebeamertemplate***{frametitle}\vskip.25em}}\csuse{restorecounters@}
    \kern\dimexpr\ifbool{beamer@plainframe}{\paperheight}{\textheight-\lineskip}-\ht0-\dp0-6pt
      -\csuse{beamer@frametopskip}-2\csuse{@topsepadd}+2\glueshrink\csuse{@topsepadd}}%
\edef\fproom{\the\ht0}\fi % The lines for beamer end here, and can be deleted."""
