using GlesOnVk.Egl.Arguments;

namespace GlesOnVk.Egl.Configs;

/// <summary>The attribute list of eglChooseConfig: selects and sorts by table 3.4 of EGL 1.5.</summary>
internal sealed class ConfigRequest
{
    private const int DontCare = (int)EGL_DONT_CARE;

    private readonly Dictionary<int, int> _wanted = new()
    {
        [(int)EGL_SURFACE_TYPE] = (int)EGL_WINDOW_BIT,
        [(int)EGL_COLOR_COMPONENT_TYPE_EXT] = (int)EGL_COLOR_COMPONENT_TYPE_FIXED_EXT,
    };

    public ConfigRequest(AttributeList attributes, bool isStrict)
    {
        // The default is ES 1, which no config has. Programs that leave the attribute out mean any config.
        _wanted[(int)EGL_RENDERABLE_TYPE] = isStrict ? (int)EGL_OPENGL_ES_BIT : DontCare;
        foreach (EglAttribute attribute in attributes)
        {
            Validate(attribute);
            _wanted[(int)attribute.Name] = attribute.Number;
        }
    }

    private enum Criterion
    {
        Ignored,
        Exact,
        AtLeast,
        Mask,
    }

    private static ReadOnlySpan<EGLenum> Channels => [EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE];

    private static ReadOnlySpan<EGLenum> SmallerFirst =>
        [EGL_BUFFER_SIZE, EGL_SAMPLES, EGL_DEPTH_SIZE, EGL_STENCIL_SIZE, EGL_CONFIG_ID];

    public EglConfig[] Choose(EglConfig[] configs)
    {
        EglConfig[] chosen = Array.FindAll(configs, Accepts);
        Array.Sort(chosen, Compare);
        return chosen;
    }

    private static Criterion CriterionOf(EGLenum name) => name switch
    {
        EGL_BUFFER_SIZE or EGL_RED_SIZE or EGL_GREEN_SIZE or EGL_BLUE_SIZE or EGL_ALPHA_SIZE or EGL_LUMINANCE_SIZE or
            EGL_ALPHA_MASK_SIZE or EGL_DEPTH_SIZE or EGL_STENCIL_SIZE or EGL_SAMPLE_BUFFERS or EGL_SAMPLES =>
            Criterion.AtLeast,
        EGL_CONFORMANT or EGL_RENDERABLE_TYPE or EGL_SURFACE_TYPE => Criterion.Mask,
        EGL_BIND_TO_TEXTURE_RGB or EGL_BIND_TO_TEXTURE_RGBA or EGL_COLOR_BUFFER_TYPE or EGL_CONFIG_CAVEAT or
            EGL_CONFIG_ID or EGL_LEVEL or EGL_MAX_SWAP_INTERVAL or EGL_MIN_SWAP_INTERVAL or EGL_NATIVE_RENDERABLE or
            EGL_NATIVE_VISUAL_TYPE or EGL_TRANSPARENT_TYPE
            or EGL_COLOR_COMPONENT_TYPE_EXT => Criterion.Exact,
        EGL_MAX_PBUFFER_WIDTH or EGL_MAX_PBUFFER_HEIGHT or EGL_MAX_PBUFFER_PIXELS or EGL_NATIVE_VISUAL_ID or
            EGL_TRANSPARENT_RED_VALUE or EGL_TRANSPARENT_GREEN_VALUE or EGL_TRANSPARENT_BLUE_VALUE or
            EGL_MATCH_NATIVE_PIXMAP => Criterion.Ignored,
        _ => throw EglException.UnknownAttribute(name),
    };

    private static void Validate(EglAttribute attribute)
    {
        Criterion criterion = CriterionOf(attribute.Name);
        switch (attribute.Name)
        {
            case EGL_LEVEL or EGL_MATCH_NATIVE_PIXMAP when attribute.Number == DontCare:
                throw EglException.BadValue(attribute.Name, attribute.Value);
            case EGL_BIND_TO_TEXTURE_RGB or EGL_BIND_TO_TEXTURE_RGBA or EGL_NATIVE_RENDERABLE:
                attribute.OneOf(EGL_DONT_CARE, EGL_FALSE, EGL_TRUE);
                break;
            case EGL_COLOR_BUFFER_TYPE:
                attribute.OneOf(EGL_DONT_CARE, EGL_RGB_BUFFER, EGL_LUMINANCE_BUFFER);
                break;
            case EGL_COLOR_COMPONENT_TYPE_EXT:
                attribute.OneOf(EGL_DONT_CARE, EGL_COLOR_COMPONENT_TYPE_FIXED_EXT, EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT);
                break;
            case EGL_CONFIG_CAVEAT:
                attribute.OneOf(EGL_DONT_CARE, EGL_NONE, EGL_SLOW_CONFIG, EGL_NON_CONFORMANT_CONFIG);
                break;
            case EGL_TRANSPARENT_TYPE:
                attribute.OneOf(EGL_DONT_CARE, EGL_NONE, EGL_TRANSPARENT_RGB);
                break;
            case var _ when criterion == Criterion.AtLeast && attribute.Number < DontCare:
                throw EglException.BadValue(attribute.Name, attribute.Value);
        }
    }

    private int Wanted(EGLenum name) => _wanted.GetValueOrDefault((int)name, DontCare);

    private bool Accepts(EglConfig config)
    {
        if (Wanted(EGL_CONFIG_ID) != DontCare)
        {
            return config.Id == Wanted(EGL_CONFIG_ID);
        }

        // No config renders to pixmaps.
        if (Wanted(EGL_MATCH_NATIVE_PIXMAP) is not (DontCare or (int)EGL_NONE))
        {
            return false;
        }

        foreach ((int key, int wanted) in _wanted)
        {
            var name = (EGLenum)key;
            bool matches = wanted == DontCare || CriterionOf(name) switch
            {
                Criterion.Exact => config[name] == wanted || (name == EGL_NATIVE_VISUAL_TYPE && IgnoresVisual(config)),
                Criterion.AtLeast => config[name] >= wanted,
                Criterion.Mask => (config[name] & wanted) == wanted,
                _ => true,
            };
            if (!matches)
            {
                return false;
            }
        }

        return true;
    }

    private bool IgnoresVisual(EglConfig config) =>
        config.Visual?.Class is null || (Wanted(EGL_SURFACE_TYPE) & (int)EGL_WINDOW_BIT) == 0;

    private int Compare(EglConfig left, EglConfig right)
    {
        int order = left.Color.IsFloat.CompareTo(right.Color.IsFloat);
        order = order != 0 ? order : WantedColorBits(right) - WantedColorBits(left);
        foreach (EGLenum name in SmallerFirst)
        {
            order = order != 0 ? order : left[name] - right[name];
        }

        return order;
    }

    private int WantedColorBits(EglConfig config)
    {
        int bits = 0;
        foreach (EGLenum channel in Channels)
        {
            bits += Wanted(channel) > 0 ? config[channel] : 0;
        }

        return bits;
    }
}
