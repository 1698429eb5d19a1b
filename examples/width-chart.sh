#!/bin/bash
# Draws the size and the speed of an index against its width, by gnuplot:
#
#     colex-index --survey -T csv FILE | examples/width-chart.sh > chart.png
set -euo pipefail

rows=$(tail -n +2)
gnuplot <<END
\$rows << ROWS
$rows
ROWS
set datafile separator comma
set terminal pngcairo size 900,340 font 'sans,11'
set multiplot layout 1,2
set logscale x 2
set xlabel 'width'
set grid linecolor '#CCCCCC'
set border 3
set tics nomirror
unset key
set style data linespoints
set title 'Size of the file, in kB'
plot [] [0:*] \$rows using 1:(\$4 / 1000) linecolor '#0072B2' linewidth 2 pointtype 7
set title 'Search time, in ns a symbol'
set logscale y
plot \$rows using 1:6 linecolor '#D55E00' linewidth 2 pointtype 7
END
