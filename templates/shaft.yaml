# yaml-language-server: $schema=kinedraft.schema.json
name: One shaft
units: mm
speed: 60           # rpm
# Each mechanism is in its first position when the shaft is at its phase.
shafts:
  main: {feed: 0, gate: 210}
# While the pusher is out, the gate must be open. Outputs count from their lowest.
# If that is broken, the error gives the phases that would hold it.
interlocks:
  - {while: {feed: [85, 100]}, keep: {gate: [15, 20]}}
mechanisms:
  feed:
    kind: slider-crank
    stroke: 100
    # Loads are summed for the motor and one flywheel.
    load: {forces: [{link: slider, resist: 50}]}
  gate:
    kind: cam
    follower: {type: roller, radius: 10}
    motion:
      - {rise: 20, over: 100}
      - {dwell: 100}
      - {fall: 20, over: 100}
      - {dwell: 60}
    load: {mass: 0.5}
