using System.Runtime.InteropServices;
using System.Text;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;

namespace GlesOnVk.GlesExports;

/// <summary>What the <c>glesonvk</c> command calls in the core library.</summary>
public static unsafe class CommandExports
{
    /// <summary>Gives each line of the device report to a function like <c>puts</c>. Returns the exit status.</summary>
    [UnmanagedCallersOnly(EntryPoint = "glesonvk_print_devices")]
    public static int PrintDevices(nint puts)
    {
        try
        {
            return DeviceReport.Print(line => Put(puts, line)) ? 0 : 1;
        }
        catch (Exception e)
        {
            Log.Write($"internal error in glesonvk info: {e}");
            return 1;
        }
    }

    private static void Put(nint puts, string line)
    {
        fixed (byte* text = Encoding.UTF8.GetBytes(line + '\0'))
        {
            ((delegate* unmanaged<byte*, int>)puts)(text);
        }
    }
}
