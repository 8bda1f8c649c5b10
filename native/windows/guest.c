/* Makes the .NET runtime inside the core library behave as a guest in a Windows process. */
#include <stdatomic.h>
#include <stdbool.h>
#include <windows.h>

BOOLEAN NTAPI RtlDllShutdownInProgress(void);
int _crt_atexit(void (*handler)(void));

/*
 * The runtime lets go of an exiting thread before the host's own destructors run on it, and a later call from that
 * thread would abort. At the end of the process the other threads are dead by then, whatever locks they held. The
 * fronts drop both kinds of call. They ask only once this count has left zero.
 */
atomic_int glesonvk_departures;

static DWORD departure_slot = TLS_OUT_OF_INDEXES;
static PFLS_CALLBACK_FUNCTION detach_thread;

bool glesonvk_has_left_thread(void)
{
    DWORD error = GetLastError();
    bool has_left = TlsGetValue(departure_slot) != NULL || RtlDllShutdownInProgress();
    SetLastError(error);
    return has_left;
}

static void NTAPI note_departure(void *thread)
{
    glesonvk_departures++;
    TlsSetValue(departure_slot, thread);
    detach_thread(thread);
}

/* The runtime learns of a thread's end from its one fiber-local slot. */
static DWORD WINAPI allocate_watched_slot(PFLS_CALLBACK_FUNCTION callback)
{
    typeof(FlsAlloc) *allocate = (void *)GetProcAddress(GetModuleHandleW(L"kernel32.dll"), "FlsAlloc");
    detach_thread = callback;
    departure_slot = TlsAlloc();
    return allocate(note_departure);
}

/* This takes the place of the import. */
typeof(FlsAlloc) *__imp_FlsAlloc = allocate_watched_slot;

/* The thread that ends the process need never have called us. */
__attribute__((destructor)) static void note_shutdown(void)
{
    glesonvk_departures++;
}

enum { EXIT_PATIENCE_MILLISECONDS = 5000 };

static void (*_Atomic exit_handler)(int status, void *is_early);

static DWORD WINAPI run_exit_handler(void *unused)
{
    exit_handler(0, unused);
    return 0;
}

/* The host may call exit from the middle of a call of ours, so the handler gets a thread, and limited time. */
static void finish_work(void)
{
    HANDLE thread = RtlDllShutdownInProgress() ? NULL : CreateThread(NULL, 0, run_exit_handler, NULL, 0, NULL);
    if (thread != NULL) {
        WaitForSingleObject(thread, EXIT_PATIENCE_MILLISECONDS);
    }
}

/* A library's own atexit comes after the other threads have died, so this is the list of the system's C runtime. */
void guest_on_exit(void (*handler)(int, void *))
{
    if (atomic_exchange(&exit_handler, handler) == NULL) {
        _crt_atexit(finish_work);
    }
}
