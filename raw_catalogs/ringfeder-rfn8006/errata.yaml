# Each entry answers a finding. The decisions and their evidence are model-labelled.
format_version: 1
errata:
  - table: ratings
    row: "7 X 10"
    column: contact_area_mm2
    printed: "80"
    decision: disputed
    evidence:
      en: >-
        π·7·3.7 = 81.4, so the figure looks coarsely rounded. No rating depends on it.
      ja: π·7·3.7 = 81.4 であり、粗く丸めた値とみられます。定格には影響しません。

  - table: ratings
    row: "8 X 11"
    column: contact_area_mm2
    printed: "90"
    value: "93"
    decision: corrected
    evidence:
      en: >-
        π·8·3.7 = 93.0, and the row's clamping force gives 5000/54 = 92.6.
      ja: π·8·3.7 = 93.0 で、同じ行の加圧力からも 5000/54 = 92.6 となります。

  - table: ratings
    row: "40 X 45"
    column: mass_kg
    printed: "0.023"
    decision: disputed
    evidence:
      en: >-
        A solid steel ring of these sizes weighs only 0.021 kg.
      ja: この寸法の中実の鋼リングでも質量は 0.021 kg です。

  - table: din933
    cells:
      - {row: "M10", column: across_flats_mm, printed: "16"}
      - {row: "M12", column: across_flats_mm, printed: "18"}
      - {row: "M14", column: across_flats_mm, printed: "21"}
    decision: disputed
    evidence:
      en: >-
        The widths across corners belong to DIN hexagons of 17, 19 and 22 mm, and the widths across flats to the ISO
        sizes. Both kinds are sold; leave room for the larger.
      ja: 対角距離は DIN の二面幅 17、19、22 mm のもので、二面幅は ISO の寸法です。どちらも流通しているため、大きいほうの寸法を見込んでください。

  - table: pitch_din912
    cells:
      - {row: "9", column: 27 min_pitch_circle_mm, printed: "133", value: "129"}
      - {row: "21", column: 24 min_pitch_circle_mm, printed: "256", value: "266"}
    decision: corrected
    evidence:
      en: >-
        The column's constant bolt spacing gives these values, and the DIN 933 table prints them for M20 and M18,
        which have the same spacings.
      ja: この列のボルト間隔からこの値になり、同じ間隔である DIN 933 の表の M20 と M18 の列も同じ値です。

  - table: pitch_din933
    row: "14"
    column: 24 min_pitch_circle_mm
    printed: "222"
    decision: disputed
    evidence:
      en: >-
        The column's constant bolt spacing gives 232. No other table has this spacing, so it stays as printed, and the
        calculator takes the larger.
      ja: この列のボルト間隔からは 232 になります。同じ間隔の表がほかにないため記載どおりとし、計算では大きいほうを使います。

  - table: hole_fits_1
    row: "80 120"
    column: E7 lower_um
    printed: "-+72"
    value: "+72"
    decision: corrected
    evidence:
      en: >-
        ISO 286 gives +72, and so does the upper limit less the grade's width of 35 µm.
      ja: ISO 286 では +72 で、上の許容差から公差幅 35 µm を引いた値とも一致します。

  - table: hole_fits_2
    row: "3 6"
    cells:
      - {column: J7 upper_um, printed: "+5"}
      - {column: J7 lower_um, printed: "-7"}
      - {column: J6 upper_um, printed: "+4"}
      - {column: J6 lower_um, printed: "-4"}
    decision: disputed
    evidence:
      en: >-
        Both pairs have the right width but lie 1 µm below ISO 286, perhaps from an older edition. The calculator uses
        the standard.
      ja: 公差幅は正しいものの、ISO 286 より 1 µm 低い値です。旧版の値とみられます。計算には規格の値を使います。

  - table: shaft_fits_1
    row: "80 120"
    column: e7 upper_um
    printed: "72"
    value: "-72"
    decision: corrected
    evidence:
      en: >-
        ISO 286 gives −72, and so does the lower limit plus the grade's width of 35 µm.
      ja: ISO 286 では −72 で、下の許容差に公差幅 35 µm を足した値とも一致します。

  - table: shaft_fits_2
    row: "3 6"
    cells:
      - {column: j6 upper_um, printed: "+7"}
      - {column: j6 lower_um, printed: "-1"}
    decision: disputed
    evidence:
      en: >-
        The pair has the right width but lies 1 µm above ISO 286, perhaps from an older edition. The calculator uses
        the standard.
      ja: 公差幅は正しいものの、ISO 286 より 1 µm 高い値です。旧版の値とみられます。計算には規格の値を使います。

  - table: shaft_fits_2
    cells:
      - {row: "6 10", column: n6 upper_um, printed: "+1", value: "+19"}
      - {row: "315 400", column: k5 upper_um, printed: "+2", value: "+29"}
    decision: corrected
    evidence:
      en: >-
        The last digit is lost. ISO 286 gives these values, and so does the lower limit plus the grade's width.
      ja: 末尾の桁が欠けています。ISO 286 はこの値で、下の許容差に公差幅を足した値とも一致します。
