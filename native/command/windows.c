#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

#include "../windows/own_folder.h"
#include "command.h"

/* The program's arguments are passed on as they were typed: argv has lost their quotes, and what is not ANSI. */
static wchar_t *skip_words(wchar_t *line, int count)
{
    for (; count > 0; count--) {
        for (bool is_quoted = false; *line != L'\0' && (is_quoted || !iswblank(*line)); line++) {
            is_quoted ^= *line == L'"';
        }
        line += wcsspn(line, L" \t");
    }
    return line;
}

static void put_own_folder_on_path(void)
{
    wchar_t *folder = beside_own_file(L"");
    const wchar_t *others = _wgetenv(L"PATH") == NULL ? L"" : _wgetenv(L"PATH");
    wchar_t *path = folder == NULL ? NULL : calloc(wcslen(folder) + wcslen(others) + 2, sizeof *path);
    if (path == NULL || wcschr(folder, L';') != NULL
        || !SetEnvironmentVariableW(L"PATH", wcscat(wcscat(wcscpy(path, folder), L";"), others))) {
        fail(OWN_FAILURE, "its folder cannot be put on PATH");
    }
}

/* The program shares the console, and decides for itself what Ctrl+C means. */
static BOOL WINAPI ignore_interrupt(DWORD event)
{
    return event == CTRL_C_EVENT;
}

void start_program(char **arguments, bool through_glvnd)
{
    if (through_glvnd) {
        fail(BAD_USAGE, "Windows has no libglvnd");
    }
    put_own_folder_on_path();

    /* SDL would otherwise make an ES context through WGL. The user's own choice stands. */
    if (getenv("SDL_OPENGL_ES_DRIVER") == NULL) {
        SetEnvironmentVariableW(L"SDL_OPENGL_ES_DRIVER", L"1");
    }

    int own_words = __argc;
    for (char **word = arguments; *word != NULL; word++) {
        own_words--;
    }

    STARTUPINFOW start = {.cb = sizeof start};
    PROCESS_INFORMATION program;
    wchar_t *line = skip_words(GetCommandLineW(), own_words);
    if (!CreateProcessW(NULL, line, NULL, NULL, TRUE, 0, NULL, NULL, &start, &program)) {
        DWORD error = GetLastError();
        bool is_missing = error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND;
        fail(is_missing ? NOT_FOUND : CANNOT_RUN, "cannot run '%s': error %lu", *arguments, error);
    }

    DWORD status = OWN_FAILURE;
    SetConsoleCtrlHandler(ignore_interrupt, TRUE);
    WaitForSingleObject(program.hProcess, INFINITE);
    GetExitCodeProcess(program.hProcess, &status);
    exit((int)status);
}

void *find_in_core(const char *name)
{
    HMODULE core = load_core();
    void *function = core == NULL ? NULL : (void *)GetProcAddress(core, name);
    if (function == NULL) {
        fail(OWN_FAILURE, "cannot load the libGlesOnVk.dll beside it: error %lu", GetLastError());
    }
    return function;
}
