# Sums Verilator's counts for the files below `root`/rtl. Fails on a line that no run reached, and on a
# file among `expected` that was in none. A point is one branch of one line; any instance may reach it.
BEGIN { FS = "\001" }
/^C / {
    for (i = 2; i <= NF; i++) { split($i, pair, "\002"); key[pair[1]] = pair[2] }
    file = index(key["f"], root) == 1 ? substr(key["f"], length(root) + 1) : key["f"]
    while (sub(/[^\/]+\/\.\.\//, "", file)) continue # an include file has several paths
    if (file !~ /^rtl\//) next
    n = split($0, words, " ")
    if (key["page"] ~ /toggle/) { toggles[file ":" key["o"]] += words[n]; next }
    counted[file] = 1
    lines[file ":" key["l"]] += words[n]
    hits[file ":" key["l"] ":" key["n"] ": " key["o"]] += words[n]
}
END {
    for (point in hits) {
        points++
        if (hits[point] == 0) { untaken++; print "branch never taken: " point | "sort -V" }
    }
    for (line in lines) {
        total++
        if (lines[line] == 0) { missed++; print "line never reached: " line | "sort -V" }
    }
    split(expected, files, " ")
    for (i in files)
        if (!(files[i] in counted)) { absent++; print "file never run: " files[i] | "sort -V" }
    close("sort -V")
    for (bit in toggles) { bits++; toggled += toggles[bit] > 0 }
    printf "%d of %d bits toggled\n", toggled, bits
    printf "%d of %d branches taken\n", points - untaken, points
    printf "%d of %d lines reached\n", total - missed, total
    exit (missed + absent > 0 || total == 0)
}
