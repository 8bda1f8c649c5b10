/* What .NET's runtime, which Microsoft's compiler built, expects of a C runtime beyond what MinGW's has. */
#include <stdint.h>
#include <stdlib.h>
#include <windows.h>

int _fltused = 1;

/* The checks of /GS: a function keeps this value below its return address, and compares before it returns. */
uintptr_t __security_cookie;

__attribute__((constructor)) static void choose_cookie(void)
{
    LARGE_INTEGER now;
    QueryPerformanceCounter(&now);
    __security_cookie = ((uintptr_t)now.QuadPart << 16 ^ (uintptr_t)&now ^ GetCurrentProcessId()) >> 16;
}

EXCEPTION_DISPOSITION __GSHandlerCheck(void)
{
    return ExceptionContinueSearch;
}

/* Its callers expect every register but rcx to be kept. Interrupt 0x29 ends the process, with the reason in ecx. */
__asm__(".text\n"
        ".globl __security_check_cookie, __report_rangecheckfailure\n"
        "__security_check_cookie:\n"
        "    cmp __security_cookie(%rip), %rcx\n"
        "    jne __report_rangecheckfailure\n"
        "    ret\n"
        "__report_rangecheckfailure:\n"
        "    mov $2, %ecx\n"
        "    int $0x29\n");

/* Control flow guard is off, so its indirect calls go straight to the address in rax. */
__asm__("jump_to_rax:\n"
        "    jmp *%rax\n"
        ".section .rdata, \"dr\"\n"
        ".balign 8\n"
        ".globl __guard_dispatch_icall_fptr\n"
        "__guard_dispatch_icall_fptr:\n"
        "    .quad jump_to_rax\n");

/*
 * The flag that says that a thread's variables have been constructed. The runtime's only such variable seeds the
 * sampling of allocations, which is left out with EventPipe.
 */
__asm__(".section .tls$, \"dw\"\n"
        ".globl __tls_guard\n"
        "__tls_guard:\n"
        "    .byte 1\n"
        ".text\n");

void __dyn_tls_on_demand_init(void)
{
}

/* C++'s new (nothrow) and delete, by the names that Microsoft's compiler gives them. */
__asm__(".macro forward from, to\n"
        "    .globl \"\\from\"\n"
        "    \"\\from\": jmp \\to\n"
        ".endm\n"
        "forward ??2@YAPEAX_KAEBUnothrow_t@std@@@Z, malloc\n"
        "forward ??_U@YAPEAX_KAEBUnothrow_t@std@@@Z, malloc\n"
        "forward ??3@YAXPEAX_K@Z, free\n"
        "forward ??_V@YAXPEAX@Z, free\n"
        ".globl \"?nothrow@std@@3Unothrow_t@1@B\"\n"
        "\"?nothrow@std@@3Unothrow_t@1@B\": .byte 0\n");
