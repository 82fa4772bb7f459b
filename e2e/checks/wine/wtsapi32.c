// Wine always has someone at the console. In its place, this shows the login screen, or fails if
// the variable DENY is set.

#include <stdlib.h>
#include <windows.h>

__declspec(dllexport) BOOL WINAPI
WTSQuerySessionInformationW(HANDLE server, DWORD session, int what, WCHAR **answer, DWORD *bytes) {
  if (getenv("DENY")) {
    SetLastError(ERROR_ACCESS_DENIED);
    return FALSE;
  }
  *bytes = sizeof(WCHAR);
  *answer = calloc(1, *bytes);
  return TRUE;
}

__declspec(dllexport) void WINAPI WTSFreeMemory(void *memory) { free(memory); }
