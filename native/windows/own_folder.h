/* The files that lie beside this program or library, wherever that is and whatever the search path says. */
#pragma once

#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

extern IMAGE_DOS_HEADER __ImageBase;

/* The caller frees the path. Null if there is no memory for it. */
static inline wchar_t *beside_own_file(const wchar_t *name)
{
    enum { LONGEST_PATH = 32768 };
    wchar_t *path = calloc(LONGEST_PATH + wcslen(name), sizeof *path);
    if (path != NULL) {
        GetModuleFileNameW((HMODULE)&__ImageBase, path, LONGEST_PATH);
        wchar_t *separator = wcsrchr(path, L'\\');
        wcscpy(separator == NULL ? path : separator + 1, name);
    }
    return path;
}

/* The core is never freed, since .NET cannot be unloaded. */
static inline HMODULE load_core(void)
{
    wchar_t *path = beside_own_file(L"libGlesOnVk.dll");
    HMODULE core = path == NULL ? NULL : LoadLibraryExW(path, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    DWORD error = GetLastError();
    free(path);
    SetLastError(error);
    return core;
}
