;; The vocoder's inner loops, on pairs of 64-bit floats. Every i32 is an address or a length in bytes.
(module
  (memory (export "memory") 1)

  ;; Adds to `out` the rows of a matrix, each times its weight. `out` holds a multiple of 8 numbers.
  ;; Rows that lie one number apart make this a convolution.
  (func (export "addRows")
    (param $out i32) (param $outBytes i32) (param $rows i32) (param $rowBytes i32)
    (param $weights i32) (param $weightBytes i32)
    (local $row i32) (local $k i32) (local $weight v128)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (loop $columns
      (local.set $a (v128.load offset=0 (local.get $out)))
      (local.set $b (v128.load offset=16 (local.get $out)))
      (local.set $c (v128.load offset=32 (local.get $out)))
      (local.set $d (v128.load offset=48 (local.get $out)))
      (local.set $row (local.get $rows))
      (local.set $k (i32.const 0))
      (loop $eachRow
        (local.set $weight (v128.load64_splat (i32.add (local.get $weights) (local.get $k))))
        (local.set $a (f64x2.add (local.get $a) (f64x2.mul (local.get $weight) (v128.load offset=0 (local.get $row)))))
        (local.set $b (f64x2.add (local.get $b) (f64x2.mul (local.get $weight) (v128.load offset=16 (local.get $row)))))
        (local.set $c (f64x2.add (local.get $c) (f64x2.mul (local.get $weight) (v128.load offset=32 (local.get $row)))))
        (local.set $d (f64x2.add (local.get $d) (f64x2.mul (local.get $weight) (v128.load offset=48 (local.get $row)))))
        (local.set $row (i32.add (local.get $row) (local.get $rowBytes)))
        (br_if $eachRow (i32.lt_u (local.tee $k (i32.add (local.get $k) (i32.const 8))) (local.get $weightBytes))))
      (v128.store offset=0 (local.get $out) (local.get $a))
      (v128.store offset=16 (local.get $out) (local.get $b))
      (v128.store offset=32 (local.get $out) (local.get $c))
      (v128.store offset=48 (local.get $out) (local.get $d))
      (local.set $out (i32.add (local.get $out) (i32.const 64)))
      (local.set $rows (i32.add (local.get $rows) (i32.const 64)))
      (br_if $columns (local.tee $outBytes (i32.sub (local.get $outBytes) (i32.const 64))))))

  ;; Writes ±1 by the top bit of the C library's generator, so that the noise is the very noise of Flite.
  (global $seed (mut i64) (i64.const 0))
  (func (export "restartNoise") (global.set $seed (i64.const 0)))
  (func (export "writeNoise") (param $out i32) (param $outBytes i32)
    (loop $eachSample
      (global.set $seed (i64.add (i64.mul (global.get $seed) (i64.const 6364136223846793005)) (i64.const 1)))
      (i64.store (local.get $out)
        (i64.xor (i64.and (global.get $seed) (i64.const 0x8000000000000000)) (i64.reinterpret_f64 (f64.const -1))))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))
      (br_if $eachSample (local.tee $outBytes (i32.sub (local.get $outBytes) (i32.const 8))))))

  ;; The ratio of the energies of two minimum-phase filters, given n·c[n] for their cepstra c, interleaved.
  ;; Their impulse responses follow from n·h[n] = Σ k·c[k]·h[n-k].
  (func (export "energyRatio") (param $cepstra i32) (param $responses i32) (param $bytes i32) (result f64)
    (local $n i32) (local $cepstrum i32) (local $past i32) (local $sum v128) (local $energies v128)
    (v128.store (local.get $responses) (local.tee $energies (v128.const f64x2 1 1)))
    (local.set $n (i32.const 16))
    (loop $eachSample
      (local.set $sum (v128.const f64x2 0 0))
      (local.set $cepstrum (i32.add (local.get $cepstra) (local.get $n)))
      (local.set $past (local.get $responses))
      (loop $eachTerm
        (local.set $sum
          (f64x2.add (local.get $sum) (f64x2.mul (v128.load (local.get $cepstrum)) (v128.load (local.get $past)))))
        (local.set $past (i32.add (local.get $past) (i32.const 16)))
        (br_if $eachTerm
          (i32.ne (local.tee $cepstrum (i32.sub (local.get $cepstrum) (i32.const 16))) (local.get $cepstra))))
      (local.set $sum
        (f64x2.div (local.get $sum) (f64x2.splat (f64.convert_i32_s (i32.shr_u (local.get $n) (i32.const 4))))))
      (v128.store (local.get $past) (local.get $sum))
      (local.set $energies (f64x2.add (local.get $energies) (f64x2.mul (local.get $sum) (local.get $sum))))
      (br_if $eachSample (i32.lt_u (local.tee $n (i32.add (local.get $n) (i32.const 16))) (local.get $bytes))))
    (f64.div (f64x2.extract_lane 0 (local.get $energies)) (f64x2.extract_lane 1 (local.get $energies))))

  ;; One sample through a mel log spectrum approximation filter (Imai, 1983): exp(F) as a fifth-order Padé
  ;; fraction, which takes five copies of F in a row. Each hears the one before it a sample late, so all five
  ;; advance side by side: a holds stages 1 and 4, b holds 2 and 5, c holds 3.
  ;; `state` is a, b and c for the stages' inputs, then for each delay. The first delay is weighed by `firstWeight`;
  ;; `ramps` is a weight and its step per sample for each further one.
  (func $exponential
    (param $x f64) (param $warpAmount f64) (param $state i32) (param $firstWeight f64)
    (param $ramps i32) (param $rampsEnd i32) (result f64)
    (local $delay i32) (local $warp v128) (local $weight v128) (local $inputScale v128) (local $odd f64) (local $even f64)
    (local $oldA v128) (local $newA v128) (local $sumA v128)
    (local $oldB v128) (local $newB v128) (local $sumB v128)
    (local $oldC v128) (local $newC v128) (local $sumC v128)
    (local.set $warp (f64x2.splat (local.get $warpAmount)))

    ;; new = (1 - warp²)·input + warp·old
    (local.set $inputScale (f64x2.splat (f64.sub (f64.const 1) (f64.mul (local.get $warpAmount) (local.get $warpAmount)))))
    (local.set $delay (i32.add (local.get $state) (i32.const 48)))
    (v128.store offset=0 (local.get $delay) (local.tee $newA (f64x2.add
      (f64x2.mul (local.get $inputScale) (v128.load offset=0 (local.get $state)))
      (f64x2.mul (local.get $warp) (local.tee $oldA (v128.load offset=0 (local.get $delay)))))))
    (v128.store offset=16 (local.get $delay) (local.tee $newB (f64x2.add
      (f64x2.mul (local.get $inputScale) (v128.load offset=16 (local.get $state)))
      (f64x2.mul (local.get $warp) (local.tee $oldB (v128.load offset=16 (local.get $delay)))))))
    (v128.store offset=32 (local.get $delay) (local.tee $newC (f64x2.add
      (f64x2.mul (local.get $inputScale) (v128.load offset=32 (local.get $state)))
      (f64x2.mul (local.get $warp) (local.tee $oldC (v128.load offset=32 (local.get $delay)))))))
    (local.set $weight (f64x2.splat (local.get $firstWeight)))
    (local.set $sumA (f64x2.mul (local.get $weight) (local.get $newA)))
    (local.set $sumB (f64x2.mul (local.get $weight) (local.get $newB)))
    (local.set $sumC (f64x2.mul (local.get $weight) (local.get $newC)))

    ;; new[k] = old[k-1] + warp·old[k] - warp·new[k-1], in the order that waits least for new[k-1]
    (if (i32.lt_u (local.get $ramps) (local.get $rampsEnd)) (then (loop $eachDelay
      (local.set $delay (i32.add (local.get $delay) (i32.const 48)))
      (v128.store offset=0 (local.get $delay) (local.tee $newA (f64x2.sub
        (f64x2.add (local.get $oldA) (f64x2.mul (local.get $warp) (local.tee $oldA (v128.load offset=0 (local.get $delay)))))
        (f64x2.mul (local.get $warp) (local.get $newA)))))
      (v128.store offset=16 (local.get $delay) (local.tee $newB (f64x2.sub
        (f64x2.add (local.get $oldB) (f64x2.mul (local.get $warp) (local.tee $oldB (v128.load offset=16 (local.get $delay)))))
        (f64x2.mul (local.get $warp) (local.get $newB)))))
      (v128.store offset=32 (local.get $delay) (local.tee $newC (f64x2.sub
        (f64x2.add (local.get $oldC) (f64x2.mul (local.get $warp) (local.tee $oldC (v128.load offset=32 (local.get $delay)))))
        (f64x2.mul (local.get $warp) (local.get $newC)))))
      (local.set $weight (v128.load64_splat (local.get $ramps)))
      (f64.store (local.get $ramps)
        (f64.add (f64x2.extract_lane 0 (local.get $weight)) (f64.load offset=8 (local.get $ramps))))
      (local.set $sumA (f64x2.add (local.get $sumA) (f64x2.mul (local.get $weight) (local.get $newA))))
      (local.set $sumB (f64x2.add (local.get $sumB) (f64x2.mul (local.get $weight) (local.get $newB))))
      (local.set $sumC (f64x2.add (local.get $sumC) (f64x2.mul (local.get $weight) (local.get $newC))))
      (br_if $eachDelay
        (i32.lt_u (local.tee $ramps (i32.add (local.get $ramps) (i32.const 16))) (local.get $rampsEnd))))))

    (local.set $odd (f64.add
      (f64.add
        (f64.mul (f64.const 0.4999391) (f64x2.extract_lane 0 (local.get $sumA)))
        (f64.mul (f64.const 0.01369984) (f64x2.extract_lane 0 (local.get $sumC))))
      (f64.mul (f64.const 0.00003041721) (f64x2.extract_lane 1 (local.get $sumB)))))
    (local.set $even (f64.add
      (f64.mul (f64.const 0.1107098) (f64x2.extract_lane 0 (local.get $sumB)))
      (f64.mul (f64.const 0.0009564853) (f64x2.extract_lane 1 (local.get $sumA)))))
    (v128.store offset=0 (local.get $state) (f64x2.replace_lane 1
      (f64x2.splat (f64.add (f64.sub (local.get $x) (local.get $even)) (local.get $odd)))
      (f64x2.extract_lane 0 (local.get $sumC))))
    (v128.store offset=16 (local.get $state) (local.get $sumA))
    (v128.store offset=32 (local.get $state) (local.get $sumB))
    (f64.add (local.get $x) (f64.add (local.get $odd) (local.get $odd))))

  ;; Turns a frame of excitation into 16-bit samples. `ramps` is a value and its step per sample: for the gain
  ;; (where the step is a factor), the tilt, and each coefficient of the detail. The tilt's filter has the first
  ;; 96 bytes of `state`.
  (func (export "filterFrame")
    (param $in i32) (param $inBytes i32) (param $out i32) (param $warp f64) (param $state i32)
    (param $ramps i32) (param $rampBytes i32)
    (local $gain f64) (local $tilt f64)
    (local.set $gain (f64.load offset=0 (local.get $ramps)))
    (local.set $tilt (f64.load offset=16 (local.get $ramps)))
    (loop $eachSample
      (i32.store16 (local.get $out) (i32.trunc_sat_f64_s (f64.max (f64.const -32768) (f64.min (f64.const 32767)
        (call $exponential
          (call $exponential
            (f64.mul (f64.load (local.get $in)) (local.get $gain))
            (local.get $warp) (local.get $state) (local.get $tilt) (i32.const 0) (i32.const 0))
          (local.get $warp) (i32.add (local.get $state) (i32.const 96)) (f64.const 0)
          (i32.add (local.get $ramps) (i32.const 32)) (i32.add (local.get $ramps) (local.get $rampBytes)))))))
      (local.set $gain (f64.mul (local.get $gain) (f64.load offset=8 (local.get $ramps))))
      (local.set $tilt (f64.add (local.get $tilt) (f64.load offset=24 (local.get $ramps))))
      (local.set $in (i32.add (local.get $in) (i32.const 8)))
      (local.set $out (i32.add (local.get $out) (i32.const 2)))
      (br_if $eachSample (local.tee $inBytes (i32.sub (local.get $inBytes) (i32.const 8)))))))
