;; Runs a tape of min-plus operations on vectors of 32-bit floats, four at a time. tape.ts has the layout.
(module
  (import "host" "memory" (memory 1))

  (func (export "run") (param $op i32) (param $end i32)
    (local $target i32) (local $source i32) (local $bytes i32) (local $move i32) (local $offset i32)
    (local $to i32) (local $from i32) (local $stop i32) (local $cost v128)
    (block $done
      (loop $ops
        (br_if $done (i32.ge_u (local.get $op) (local.get $end)))
        (local.set $target (i32.load offset=0 (local.get $op)))
        (local.set $source (i32.load offset=4 (local.get $op)))
        (local.set $bytes (i32.load offset=8 (local.get $op)))
        (local.set $cost (v128.load32_splat offset=12 (local.get $op)))
        (local.set $move (i32.load offset=16 (local.get $op)))
        (local.set $op (i32.add (local.get $op) (i32.const 32)))

        ;; An operation with no source fills its target node with its cost.
        (if (i32.eqz (local.get $source))
          (then
            (local.set $stop (i32.add (local.get $target) (local.get $bytes)))
            (loop $fill
              (v128.store (local.get $target) (local.get $cost))
              (local.set $target (i32.add (local.get $target) (i32.const 16)))
              (br_if $fill (i32.lt_u (local.get $target) (local.get $stop))))
            (br $ops)))
        (br_if $ops (i32.eqz (local.get $bytes)))

        ;; Otherwise target = min(target, source + cost), for each pair of phases in its list of moves.
        (loop $moves
          (local.set $offset (i32.load (local.get $move)))
          (br_if $ops (i32.lt_s (local.get $offset) (i32.const 0)))
          (local.set $to (i32.add (local.get $target) (local.get $offset)))
          (local.set $from (i32.add (local.get $source) (i32.load offset=4 (local.get $move))))
          (local.set $stop (i32.add (local.get $to) (local.get $bytes)))
          (loop $cells
            (v128.store (local.get $to)
              (f32x4.pmin
                (f32x4.add (v128.load (local.get $from)) (local.get $cost))
                (v128.load (local.get $to))))
            (local.set $from (i32.add (local.get $from) (i32.const 16)))
            (local.set $to (i32.add (local.get $to) (i32.const 16)))
            (br_if $cells (i32.lt_u (local.get $to) (local.get $stop))))
          (local.set $move (i32.add (local.get $move) (i32.const 8)))
          (br $moves))))))
