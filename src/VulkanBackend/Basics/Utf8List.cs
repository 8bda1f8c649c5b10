using System.Runtime.InteropServices;

namespace GlesOnVk.VulkanBackend.Basics;

/// <summary>An array of C strings, for the length of one Vulkan call.</summary>
internal readonly unsafe struct Utf8List : IDisposable
{
    public Utf8List(IReadOnlyList<string> strings)
    {
        Count = (uint)strings.Count;
        Items = (byte**)NativeMemory.Alloc(Count, (nuint)sizeof(nint));
        for (int i = 0; i < Count; i++)
        {
            Items[i] = (byte*)Marshal.StringToCoTaskMemUTF8(strings[i]);
        }
    }

    public byte** Items { get; }

    public uint Count { get; }

    public static string Read(byte* text) => Marshal.PtrToStringUTF8((nint)text) ?? "";

    public static HashSet<string> Names(ExtensionProperties* extensions, uint count)
    {
        HashSet<string> names = [];
        for (int i = 0; i < count; i++)
        {
            names.Add(Read(extensions[i].ExtensionName));
        }

        return names;
    }

    public void Dispose()
    {
        for (int i = 0; i < Count; i++)
        {
            Marshal.FreeCoTaskMem((nint)Items[i]);
        }

        NativeMemory.Free(Items);
    }
}
