;; Runs a tape of min-plus operations on vectors of 32-bit floats, four at a time. tape.ts has the layout.
(module
  (import "host" "memory" (memory 1))

  ;; Tape.raise: its source is the negative of `falling`, its cost is `rising` and its shift is `count`.
  (func $raise (param $op i32)
    (local $cell i32) (local $falling i32) (local $rising i32) (local $stop i32) (local $move i32) (local $to i32)
    (local $least v128)
    (loop $cells
      (local.set $falling (i32.sub (i32.const 0) (i32.load offset=4 (local.get $op))))
      (local.set $rising (i32.add (i32.load offset=12 (local.get $op)) (local.get $cell)))
      (local.set $stop (i32.add (local.get $rising) (i32.shl (i32.load offset=20 (local.get $op)) (i32.const 2))))
      (local.set $least (f32x4.splat (f32.const inf)))
      (loop $sums
        (local.set $least
          (f32x4.pmin
            (local.get $least)
            (f32x4.add (v128.load32_splat (local.get $falling)) (v128.load (local.get $rising)))))
        (local.set $falling (i32.sub (local.get $falling) (i32.const 4)))
        (local.set $rising (i32.add (local.get $rising) (i32.const 4)))
        (br_if $sums (i32.lt_u (local.get $rising) (local.get $stop))))
      (local.set $move (i32.load offset=16 (local.get $op)))
      (block $raised
        (loop $moves
          (br_if $raised (i32.lt_s (i32.load (local.get $move)) (i32.const 0)))
          (local.set $to (i32.add (i32.add (i32.load (local.get $op)) (i32.load (local.get $move))) (local.get $cell)))
          (v128.store (local.get $to) (f32x4.pmax (v128.load (local.get $to)) (local.get $least)))
          (local.set $move (i32.add (local.get $move) (i32.const 8)))
          (br $moves)))
      (local.set $cell (i32.add (local.get $cell) (i32.const 16)))
      (br_if $cells (i32.lt_u (local.get $cell) (i32.load offset=8 (local.get $op))))))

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
        (if (i32.lt_s (local.get $source) (i32.const 0))
          (then
            (call $raise (i32.sub (local.get $op) (i32.const 32)))
            (br $ops)))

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
