# yaml-language-server: $schema=kinedraft.schema.json
# A four-bar whose output angle follows a function of its input angle.
name: Function generator
units: mm                             # or in
mechanisms:
  weir:                               # the flow over a weir rises as the head to the power 1.5
    kind: function
    frame: 100                        # sets the size
    y: x^1.5
    x: [1, 4]
    input: {start: 165, sweep: -90}   # the crank's angles, which stand for x
    output: {start: 117, sweep: -60}  # the rocker's, which stand for y; a start left out is chosen
    spacing: chebyshev                # three precision points; minimax makes the greatest error least
    min_transmission_angle: 40
    max_link_ratio: 4                 # longest ÷ shortest link
    # In place of y, x, input and output, you can give input and output angles:
    # pairs: [[45, 70], [85, 90], [125, 117]]
