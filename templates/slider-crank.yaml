# yaml-language-server: $schema=kinedraft.schema.json
# A turning crank moves a slider to and fro, one way more slowly than the other.
name: Slider-crank
units: mm                       # or in
speed: 60                       # rpm
mechanisms:
  slide:
    kind: slider-crank
    stroke: 100
    time_ratio: 1.15            # slow stroke ÷ fast stroke; 1 puts the slider in line with the crank
    min_transmission_angle: 40
    min_coupler_ratio: 3        # coupler ÷ crank
    # The proportions that transmit best are chosen. To fix them yourself, give one of:
    # offset: 40
    # crank: 48
    # coupler: 160
    # line_angle: 25
    # To analyse a slider-crank that you have, give crank, coupler and offset, and no stroke or time_ratio.
    # load: {forces: [{link: slider, resist: 200}]}   # for the forces, the motor, and parts that bear them
