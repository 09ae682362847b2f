; What C cannot say: the start of the program, calls to CP/M, and the ports. Link this first.
; sdcc passes a first argument in A or HL, and a second in L (two bytes) or DE. It takes a result
; from A or DE, and wants IX kept.

        .module system
        .globl  _main, _multiply
        .globl  s__DATA, l__DATA, s__INITIALIZED, s__INITIALIZER, l__INITIALIZER

WARM_BOOT = 0                           ; holds a jump into the BIOS's table of jumps
BDOS      = 5                           ; holds a jump to the BDOS, where our memory ends

        .area   _CODE

        ld      sp, (BDOS + 1)
        ld      hl, #s__DATA            ; variables start as zero; the one byte too many is in
        ld      de, #s__DATA + 1        ; what comes next
        ld      bc, #l__DATA
        ld      (hl), #0
        ldir
        ld      hl, #s__INITIALIZER
        ld      de, #s__INITIALIZED
        ld      bc, #l__INITIALIZER + 1 ; one more, as a count of 0 would mean 65536
        ldir
        call    _main
        jp      WARM_BOOT

; uint8_t bdos(uint8_t function, void *argument)
_bdos::
        ld      c, a
        ld      hl, #BDOS
        jr      call_hl

; uint8_t bios(uint8_t entry, uint8_t argument)
_bios::
        ld      c, l
        ld      hl, (WARM_BOOT + 1)
        ld      l, a                    ; the table starts a page
call_hl:
        push    ix
        call    jump_hl
        pop     ix
        ret
jump_hl:
        jp      (hl)

; void call_code(uint16_t address, struct tbil_registers *registers)
_call_code::
        push    ix
        push    de
        ld      bc, #returned
        push    bc
        push    hl
        push    de
        pop     ix
        ld      e, 0(ix)
        ld      d, 1(ix)
        ld      l, 2(ix)
        ld      h, 3(ix)
        ret                             ; to the address
returned:
        pop     ix
        ld      0(ix), e
        ld      1(ix), d
        ld      2(ix), l
        ld      3(ix), h
        pop     ix
        ret

; uint8_t port_in(uint8_t port)
_port_in::
        ld      c, a
        ld      b, a                    ; an 8080 puts the port on both halves of the address bus
        in      a, (c)
        ret

; void port_out(uint8_t port, uint8_t value)
_port_out::
        ld      c, a
        ld      b, a
        out     (c), l
        ret

; sdcc calls this for the 32-bit product of two 16-bit numbers. The one in the library of sdcc 4.2
; goes wrong when bits 7 and 15 of a factor differ, as in 128 * 1.
___mulsint2slong::
        jp      _multiply

; The order of the areas in memory. Those before _DATA are the .COM file.
        .area   _HOME
        .area   _INITIALIZER
        .area   _GSINIT
        .area   _GSFINAL
        .area   _DATA
        .area   _INITIALIZED
        .area   _FREE
_free_memory::
