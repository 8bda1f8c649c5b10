using GlesOnVk.Platform.Windowing;
using GlesOnVk.Runtime.Contexts;

namespace GlesOnVk.Egl.Configs;

/// <summary>Lists a display's configs.</summary>
internal static class ConfigCatalog
{
    // ES 3.0 requires four samples of every format below, so no device lacks a row.
    private const int Multisamples = 4;

    private static readonly ColorLayout Rgba8 = new(GL_RGBA8, GL_SRGB8_ALPHA8, 8, 8, 8, 8);
    private static readonly ColorLayout Rgb8 = new(GL_RGB8, GL_SRGB8, 8, 8, 8, 0);
    private static readonly ColorLayout Rgb565 = new(GL_RGB565, GL_NONE, 5, 6, 5, 0);
    private static readonly ColorLayout Halves = new(GL_RGBA16F, GL_NONE, 16, 16, 16, 16, IsFloat: true);

    private static readonly DepthStencilLayout[] DepthStencils =
    [
        new(GL_NONE, 0, 0),
        new(GL_DEPTH_COMPONENT16, 16, 0),
        new(GL_DEPTH_COMPONENT24, 24, 0),
        new(GL_DEPTH24_STENCIL8, 24, 8),
    ];

    public static EglConfig[] For(GlDevice device, WindowSystem? windows)
    {
        List<EglConfig> configs = [];
        Add(Rgba8, windows?.AlphaVisual);
        Add(Rgb8, windows?.OpaqueVisual);
        Add(Rgb565, windows?.OpaqueVisual);

        // These sort last among equals: a program that only asks for alpha does not expect to be seen through.
        if (windows?.TranslucentVisual is { } translucent && translucent != windows.AlphaVisual)
        {
            Add(Rgba8, translucent);
        }

        // Other drivers call every config native renderable, and programs ask for that. The attribute has to match
        // exactly, so each config has a twin for the programs that ask for the opposite.
        List<EglConfig> twins =
            configs.ConvertAll(config => config with { Id = config.Id + configs.Count, IsNativeRenderable = false });
        configs.AddRange(twins);
        Add(Halves, visual: null);
        return [.. configs];

        void Add(ColorLayout color, WindowVisual? visual)
        {
            foreach (int samples in (ReadOnlySpan<int>)[0, Multisamples])
            {
                foreach (DepthStencilLayout depthStencil in DepthStencils)
                {
                    configs.Add(new EglConfig(
                        configs.Count + 1, color, depthStencil, samples, visual, device.Limits.MaxRenderbufferSize));
                }
            }
        }
    }
}
