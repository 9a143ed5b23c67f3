# Each entry answers a finding. The decisions and their evidence are model-labelled.
format_version: 1
errata:
  - table: fx10
    row: PHF FX10-20X47
    column: torque_nm
    printed: "240"
    decision: disputed
    evidence: The row's thrust and its bolts both give 270 N·m. The printed figure is the safer one, so it stays.

  - table: fx10
    cells:
      - {row: PHF FX10-24X50, column: bolt_count, printed: "8"}
      - {row: PHF FX10-25X50, column: bolt_count, printed: "8"}
    decision: disputed
    evidence: 30 kN takes nine bolts at the 3.3 kN each of the other M6 sizes. Either the count or the rating is wrong.
