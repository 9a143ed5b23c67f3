# Each entry answers a finding. The decisions and their evidence are model-labelled.
format_version: 1
errata:
  - table: fkl200
    cells:
      - {row: "24 × 50", column: bolt_count, printed: "8 × M6"}
      - {row: "25 × 50", column: bolt_count, printed: "8 × M6"}
    decision: disputed
    evidence:
      en: >-
        32 kN takes nine bolts at the 3.6 kN each of the other M6 sizes. Either the count or the rating is wrong, so
        the calculator rates these two at 8/9 of the printed torque and thrust.
      ja: 他の M6 サイズはボルト 1 本あたり 3.6 kN で、32 kN には 9 本が必要です。本数と定格のどちらが誤りか決められないため、計算ではトルクとスラストを記載値の 8/9 とします。

  - table: fkl200
    row: "190 × 250"
    column: torque_nm
    printed: "44700"
    value: "47700"
    decision: corrected
    evidence:
      en: >-
        The row's thrust gives 502 kN · 95 mm = 47,690 N·m, and 28 bolts at the 17.8 kN each of the other M14 sizes
        give 47,400.
      ja: 同じ行のスラストから 502 kN × 95 mm = 47,690 N·m、他の M14 サイズと同じ 1 本あたり 17.8 kN のボルト 28 本からは 47,400 N·m となります。

  - table: fkl300
    row: "8 × 11"
    cells:
      - {column: shaft_pressure_mpa, printed: "120"}
      - {column: hub_pressure_mpa, printed: "90"}
    decision: disputed
    evidence:
      en: >-
        The row's clamping force and its thrust both give a shaft pressure of 105, and so 77 on the hub. The printed
        pressures are the safer ones.
      ja: 同じ行の締付力とスラストからは、どちらも軸側面圧 105、ハブ側 77 となります。記載の面圧のほうが安全側です。

  - table: fkl300
    row: "45 × 52"
    column: preload_n
    printed: "28300"
    decision: disputed
    evidence:
      en: >-
        Ringfeder prints 26,150 N for the same ring, as its formula gives. The row's own torque was computed with
        28,300, which is the safer figure.
      ja: Ringfeder は同寸法のリングに式どおりの 26,150 N を記載しています。この行のトルクは 28,300 で計算されており、こちらが安全側です。

  - table: fkl300
    row: "150 × 168"
    column: gap_3_mm
    printed: "8.0"
    value: "9.0"
    decision: corrected
    evidence:
      en: >-
        Ringfeder and Power-Lock EL both give 9 mm, as do the other FKL300 rings of this width. With too small a gap
        the flange bottoms out.
      ja: Ringfeder とパワーロック EL はともに 9 mm で、同じ幅の他の FKL300 も 9 mm です。すきまが小さすぎるとフランジが底付きします。

  - table: fkl300_reference_design
    row: "120 × 134"
    column: sleeve_bore_mm
    printed: "120.2"
    value: "120.3"
    decision: corrected
    evidence:
      en: >-
        The sleeve's outside clears the hub by 0.3 mm in the same row, and Ringfeder prints 120.3.
      ja: 同じ行でスリーブ外径のすきまは 0.3 mm であり、Ringfeder も 120.3 と記載しています。

  - table: load_factors
    row: "強い衝撃"
    column: load_factor_min
    printed: "2.5"
    decision: disputed
    evidence:
      en: >-
        The range for heavy shock starts no higher than that for light shock. The calculator takes the top of a range,
        so it is not affected.
      ja: 強い衝撃の範囲が、軽い衝撃と同じ値から始まっています。計算では範囲の上限を使うため、影響はありません。

  - table: hub_factor
    rule: thick-cylinder
    decision: disputed
    evidence:
      en: >-
        The columns were computed on 150, 180, 200, 220, 250, 270, 300, 350, 400, 450 and 600 N/mm², not on their
        headings. At Pn 145, C = 1 and 147 N/mm² the table gives 7.68 where 12.08 is needed. The calculator never
        looks K up.
      ja: 各列は見出しの値ではなく、150、180、200、220、250、270、300、350、400、450、600 N/mm² で計算されています。Pn 145、C = 1、147 N/mm² では 12.08 が必要なところ、表は 7.68 です。計算ではこの表を使わず、式から求めます。

  - table: hub_factor
    cells:
      - {row: "60 C = 0.6", column: 176 hub_ratio, printed: "1.25"}
      - {row: "115 C = 0.6", column: 225 hub_ratio, printed: "1.36"}
    decision: disputed
    evidence:
      en: >-
        The formula gives a figure 0.02 to 0.03 away on the column's own yield strength. Nothing else gives it, so it
        stays as printed.
      ja: この列の降伏点による式の値と 0.02〜0.03 異なります。ほかに裏付けがないため、記載どおりとします。

  - table: hub_factor
    row: "60 C = 0.8"
    cells:
      - {column: 206 hub_ratio, printed: "1.24", value: "1.28"}
      - {column: 225 hub_ratio, printed: "1.23", value: "1.25"}
    decision: corrected
    evidence:
      en: >-
        The formula gives 1.28 and 1.25, and the row for Pn 80 and C = 0.6, which has the same C·Pn, prints them.
      ja: 式からは 1.28 と 1.25 になり、C·Pn が等しい Pn 80、C = 0.6 の行も同じ値です。

  - table: hub_factor
    cells:
      - {row: "75 C = 0.6", column: 147 hub_ratio, printed: "1.30", value: "1.36"}
      - {row: "130 C = 0.8", column: 588 hub_ratio, printed: "1.22", value: "1.19"}
    decision: corrected
    evidence:
      en: >-
        The formula gives these values, and each lies between its neighbours for the next lower and higher pressure,
        which the printed figure does not.
      ja: 式からこの値になり、前後の面圧の行の値の間にも収まります。記載値はその範囲から外れています。

  - table: hub_factor
    row: "150 C = 1"
    cells:
      - {column: 147 hub_ratio, printed: "3.32", value: ""}
      - {column: 176 hub_ratio, printed: "2.65", value: "3.32"}
      - {column: 206 hub_ratio, printed: "2.30", value: "2.65"}
      - {column: 225 hub_ratio, printed: "2.00", value: "2.30"}
      - {column: 245 hub_ratio, printed: "1.87", value: "2.00"}
      - {column: 274 hub_ratio, printed: "1.73", value: "1.87"}
      - {column: 294 hub_ratio, printed: "1.58", value: "1.73"}
      - {column: 343 hub_ratio, printed: "1.48", value: "1.58"}
      - {column: 392 hub_ratio, printed: "1.41", value: "1.48"}
      - {column: 441 hub_ratio, printed: "1.35", value: "1.41"}
    decision: corrected
    evidence:
      en: >-
        The row has slipped one column to the left. The formula gives each figure one column further right, and as
        printed they fall below those for Pn 145. No hub works in the first column, where C·Pn reaches the yield
        strength.
      ja: この行は 1 列左にずれています。式の値はそれぞれ 1 列右の位置に一致し、記載のままでは Pn 145 の値を下回ります。最初の列は C·Pn が降伏点に達するため、成立するハブがありません。

  - table: hub_factor
    row: "155 C = 0.8"
    cells:
      - {column: 294 hub_ratio, printed: ""}
      - {column: 343 hub_ratio, printed: ""}
      - {column: 392 hub_ratio, printed: ""}
      - {column: 441 hub_ratio, printed: ""}
      - {column: 588 hub_ratio, printed: ""}
    decision: disputed
    evidence:
      en: >-
        Our source copy ends inside this row.
      ja: 当方の資料はこの行の途中で終わっています。
