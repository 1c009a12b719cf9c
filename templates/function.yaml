# yaml-language-server: $schema=kinedraft.schema.json
# A four-bar whose output angle follows a function of its input angle.
name: Function generator
units: mm                       # or in
mechanisms:
  logarithm:
    kind: function
    frame: 100                  # sets the size
    y: ln(x)
    x: [1, 2]
    input: {sweep: 90}          # the crank's turn, which stands for x; add start to fix where it begins
    output: {sweep: 60}         # the rocker's turn, which stands for y
    spacing: chebyshev          # three precision points; minimax makes the greatest error least
    min_transmission_angle: 40
    max_link_ratio: 4           # longest ÷ shortest link
    # In place of y, x, input and output, you can give input and output angles:
    # pairs: [[40, 80], [80, 96], [120, 118]]
