"""TeX that fits a figure under the title of a beamer frame. It does nothing in another class.

It measures, since a figure that fits by a hair must stay as it is. For that it uses etoolbox and
amsmath, which beamer loads. Under its option `noamsthm`, with no amsmath, a counter steps twice.
"""

# This must stand before the picture, which is a box itself. Group type 3 is that of \centerline.
# \Gscale@x shows a \scalebox, even from inside a minipage.
IS_SLIDE = r"""% \fpslide is 1 on a beamer slide, unless a box or "shrink" may be sizing the figure.
\edef\fpslide{\ifcsname beamer@frametopskip\endcsname
  \ifboolexpe{bool{beamer@shrink} or test{\ifcsdef{Gscale@x}} or (bool{hmode} and bool{inner}
    and not test{\ifnumequal{\currentgrouptype}{3}})}{0}{1}\else0\fi}%"""

# beamer sets the title only at the frame's end, so we set it too, in a box that is dropped. That
# must add no footnote, and amsmath's macros put the counters back: the overlays have one too.
# \@topsepadd is the space above and below a `center` or a `figure`.
ROOM = r"""  \def\fpquiet{\renewcommand\footnote[2][]{}\csuse{savecounters@}}%
  \setbox0\vbox{\pgfinterruptpicture\fpquiet
    \textwidth\dimexpr\paperwidth-\csuse{beamer@leftmargin}-\csuse{beamer@rightmargin}\relax
    \setbox0\vbox{\hsize\textwidth \ifdefvoid\insertframetitle{}
      {\vbox{}\parskip0pt\usebeamertemplate***{frametitle}\vskip.25em}}
    \xdef\fproom{\the\dimexpr\ifbool{beamer@plainframe}{\paperheight}{\textheight-\lineskip}
      -\ht0-\dp0-\csuse{beamer@frametopskip}-2\csuse{@topsepadd}+2\glueshrink\csuse{@topsepadd}}
    \csuse{restorecounters@}\endpgfinterruptpicture}%"""

_KEEP = r"""% On a slide with no size set, the axes wait in \fpaxes for the end of this file.
\providecommand\fpslide{0} \pgfmathparse{\fwidth+\fheight>0 ? 0 : \fpslide}
\ifdim\pgfmathresult pt>0pt \expandafter\def\expandafter\fpaxes\fi{"""


def fitted(axes: str, rows: int, columns: int, lowest: int) -> str:
    r"""`axes` inside a picture. For a slide they are lowered, as far as `lowest` mm, then scaled.

    \fptext is the height that does not follow the axes, and \fpfit is the new scale. A \pause
    among the axes must wait until they are set for good.
    """
    return rf"""{_KEEP}
{axes}
}}
% Axes that pass the room under the title are lowered, then scaled, and made to fill the line.
\ifdefined\fpaxes
{ROOM}
  \setbox0\hbox{{\pgfinterruptpicture\fpquiet\renewcommand<>\onslide{{}}%
    \tikz[scale=\fpscale]{{\fpaxes}}\csuse{{restorecounters@}}\endpgfinterruptpicture}}
  \ifdim\dimexpr\ht0+\dp0-.1pt>\fproom % TeX lets that much pass
    \dimdef\fproom{{\fproom-6pt}} % to stay clear of the navigation symbols
    \pgfmathsetmacro\fptext{{(\the\ht0+\the\dp0)/\fpscale-{rows}*\fpheight}}
    \pgfmathsetmacro\fpfit{{min(\fpscale, \fproom/({rows}*{lowest}mm+\fptext))}}
    \pgfmathsetlengthmacro\fpheight{{(\fproom/\fpfit-\fptext)/{rows}}}
    \pgfmathsetlengthmacro\fpwidth{{\fpwidth+((\fpline-1pt)/\fpfit-\the\wd0/\fpscale)/{columns}}}
    \tikzset{{scale=\fpfit/\fpscale}}
  \fi
  \setbox0\hbox{{}}\fpaxes
\fi"""
