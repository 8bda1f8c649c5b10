using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.Egl.Arguments;
using GlesOnVk.Platform;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Egl.Displays;

/// <summary>The answers of eglQueryString.</summary>
internal static unsafe class EglStrings
{
    private static nint _clientExtensions;

    private static ReadOnlySpan<byte> DisplayExtensions =>
        "EGL_EXT_buffer_age EGL_EXT_create_context_robustness EGL_EXT_pixel_format_float EGL_IMG_context_priority "u8
        + "EGL_KHR_config_attribs EGL_KHR_create_context EGL_KHR_create_context_no_error "u8
        + "EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses EGL_KHR_gl_colorspace EGL_KHR_gl_renderbuffer_image "u8
        + "EGL_KHR_gl_texture_2D_image EGL_KHR_gl_texture_3D_image EGL_KHR_gl_texture_cubemap_image "u8
        + "EGL_KHR_image_base EGL_KHR_no_config_context EGL_KHR_partial_update EGL_KHR_reusable_sync "u8
        + "EGL_KHR_surfaceless_context EGL_KHR_swap_buffers_with_damage EGL_KHR_wait_sync"u8;

    /// <summary>What can be asked without a display; null for other names.</summary>
    public static byte* OfClient(EGLenum name) => name switch
    {
        EGL_EXTENSIONS => ClientExtensions(),
        EGL_VERSION => OfDisplay(name),
        _ => null,
    };

    public static byte* OfDisplay(EGLenum name) => AddressOf(name switch
    {
        EGL_CLIENT_APIS => "OpenGL_ES"u8,
        EGL_EXTENSIONS => DisplayExtensions,
        EGL_VENDOR => "GlesOnVk"u8,
        EGL_VERSION => "1.5 GlesOnVk"u8,
        _ => throw new EglException(EGL_BAD_PARAMETER, $"{name.Name()} names no string"),
    });

    public static byte* OfDevice(EglDevice device, EGLenum name) => name switch
    {
        EGL_EXTENSIONS => AddressOf(
            device.IsSoftware ? "EGL_EXT_device_query_name EGL_MESA_device_software"u8 : "EGL_EXT_device_query_name"u8),
        EGL_RENDERER_EXT => (byte*)device.Renderer,
        EGL_VENDOR => OfDisplay(name),
        _ => throw new EglException(EGL_BAD_PARAMETER, $"{name.Name()} names no string of a device"),
    };

    private static byte* ClientExtensions()
    {
        if (_clientExtensions == 0)
        {
            List<string> names =
            [
                "EGL_EXT_client_extensions", "EGL_EXT_platform_base", "EGL_KHR_client_get_all_proc_addresses",
                "EGL_MESA_platform_surfaceless", "EGL_EXT_device_base", "EGL_EXT_device_enumeration",
                "EGL_EXT_device_query", "EGL_EXT_platform_device", "EGL_KHR_debug",
            ];
            foreach (WindowPlatform platform in Host.Current.WindowPlatforms)
            {
                names.AddRange(platform.EglExtensions);
            }

            // It is never freed, so each of two threads that race here gets a string that lasts.
            names.Sort(StringComparer.Ordinal);
            _clientExtensions = Marshal.StringToCoTaskMemUTF8(string.Join(' ', names));
        }

        return (byte*)_clientExtensions;
    }

    // A UTF-8 literal ends in a zero and never moves.
    private static byte* AddressOf(ReadOnlySpan<byte> literal) =>
        (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(literal));
}
