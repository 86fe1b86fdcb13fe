/* The front end in an SDL2 window: the monitor's picture, and the status in the title bar. */
#include <SDL.h>

#include "allocate.h"
#include "host/front_end.h"
#include "host/joysticks.h"
#include "host/loudspeaker.h"
#include "host/window_keys.h"

#define HINT "F12 menu"
#define HELP "v paste; f full screen; g grab mouse; " CONTROLS_HELP

enum {
    TITLE_SIZE = 512,
    REST_PER_DRAWING = 3, /* where drawing is slow, frames are skipped: the machine comes first */
};

typedef struct {
    front_end base;
    session *session;
    SDL_Window *frame;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    loudspeaker loudspeaker;
    joysticks joysticks;

    bool prefixed;
    bool held[KEY_RELEASED]; /* the keys that the guest has seen go down */
    unsigned buttons;        /* of the mouse, that are down */
    bool stale;              /* the picture must be drawn again, new frame or not */
    uint64_t frames_shown;
    double rest_until;
    char title[TITLE_SIZE];
    uint32_t pixels[MONITOR_MAX_HEIGHT * MONITOR_MAX_WIDTH];
} window;

static const monitor *monitor_shown(const controls *c)
{
    return &c->session->state.monitors[c->screen];
}

static void obey(window *w, controls *c, SDL_Keycode letter)
{
    if (letter == 'v') {
        char *text = SDL_GetClipboardText();
        controls_paste(c, text);
        SDL_free(text);
    } else if (letter == 'f') {
        bool full = SDL_GetWindowFlags(w->frame) & SDL_WINDOW_FULLSCREEN_DESKTOP;
        SDL_SetWindowFullscreen(w->frame, full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
    } else if (letter == 'g' && c->session->sockets.mouse == NULL) {
        controls_notify(c, "the %s has no mouse", c->session->machine->title);
    } else if (letter == 'g') {
        SDL_SetRelativeMouseMode(!SDL_GetRelativeMouseMode());
        controls_notify(c,
                        SDL_GetRelativeMouseMode() ? "F12 g frees the mouse" : "the mouse is free");
    } else if (letter != SDLK_ESCAPE) {
        controls_command(c, letter, HELP);
    }
    w->stale = true;
}

static void take_key(window *w, controls *c, const SDL_KeyboardEvent *key)
{
    session *s = c->session;
    bool down = key->state == SDL_PRESSED;
    bool is_prefix = key->keysym.scancode == SDL_SCANCODE_F12;
    if (down && !key->repeat && (w->prefixed || is_prefix)) {
        w->prefixed = is_prefix && !w->prefixed;
        if (!is_prefix)
            obey(w, c, key->keysym.sym);
        return;
    }

    /* In a slow run, repeats come faster than the cable carries them. */
    uint8_t code = scan_code_of_sdl(key->keysym.scancode);
    bool backlog =
        s->state.typist.codes.count > 0 || s->machine->keys(bench_state(s->bench)).buffered;
    if (code == 0 || (!w->held[code] && (!down || key->repeat)) || (key->repeat && backlog))
        return;
    w->held[code] = down;
    session_input(s, EVENT_KEY, 0, down ? code : code | KEY_RELEASED);
}

/* SDL gives the mouse's place in the renderer's logical size, which is the glass. */
static void move_pen(controls *c, int x, int y, bool pressed)
{
    picture_size size = monitor_size(monitor_shown(c));
    bool on_glass = c->screen == SCREEN_CGA && x >= 0 && x < (int)size.width && y >= 0 &&
                    y < (int)size.shown_height;
    uint32_t line = (uint32_t)y * size.height / size.shown_height;
    if (pressed && on_glass)
        session_input(c->session, EVENT_PEN, true, (uint32_t)x | line << PEN_LINE_SHIFT);
    else if (c->session->state.pen.pressed)
        session_input(c->session, EVENT_PEN, false, 0);
}

/* It is the machine's mouse, or else the light pen. */
static void take_mouse(window *w, controls *c, SDL_Point place, SDL_Point moved)
{
    if (c->session->sockets.mouse != NULL)
        session_input(c->session, EVENT_MOUSE, w->buttons, mouse_move(moved.x, moved.y));
    else
        move_pen(c, place.x, place.y, w->buttons & MOUSE_LEFT);
}

static void take_button(window *w, controls *c, const SDL_MouseButtonEvent *e)
{
    unsigned button = e->button == SDL_BUTTON_LEFT     ? MOUSE_LEFT
                      : e->button == SDL_BUTTON_RIGHT  ? MOUSE_RIGHT
                      : e->button == SDL_BUTTON_MIDDLE ? MOUSE_MIDDLE
                                                       : 0;
    w->buttons = e->state == SDL_PRESSED ? w->buttons | button : w->buttons & ~button;
    take_mouse(w, c, (SDL_Point){e->x, e->y}, (SDL_Point){0});
}

static void take_event(window *w, controls *c, const SDL_Event *e)
{
    switch (e->type) {
    case SDL_QUIT: c->quit = true; break;
    case SDL_WINDOWEVENT: w->stale = true; break;
    case SDL_KEYDOWN:
    case SDL_KEYUP: take_key(w, c, &e->key); break;
    case SDL_JOYDEVICEADDED:
    case SDL_JOYDEVICEREMOVED: joysticks_find(&w->joysticks); break;
    case SDL_MOUSEMOTION:
        take_mouse(w, c, (SDL_Point){e->motion.x, e->motion.y},
                   (SDL_Point){e->motion.xrel, e->motion.yrel});
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: take_button(w, c, &e->button); break;
    case SDL_DROPFILE:
        controls_insert(c, 0, e->drop.file);
        SDL_free(e->drop.file);
        break;
    default: break;
    }
}

static void draw(window *w, const monitor *glass)
{
    double start = host_seconds();
    if (!w->stale && (glass->frames == w->frames_shown || start < w->rest_until))
        return;
    picture_size size = monitor_size(glass);
    const SDL_Rect picture = {0, 0, (int)size.width, (int)size.height};
    monitor_picture(glass, w->pixels);
    SDL_UpdateTexture(w->texture, &picture, w->pixels, (int)(size.width * sizeof *w->pixels));
    if (w->stale)
        SDL_RenderSetLogicalSize(w->renderer, (int)size.width, (int)size.shown_height);
    SDL_RenderClear(w->renderer);
    SDL_RenderCopy(w->renderer, w->texture, &picture, NULL);
    SDL_RenderPresent(w->renderer);
    w->stale = false;
    w->frames_shown = glass->frames;
    w->rest_until = start + (host_seconds() - start) * (1 + REST_PER_DRAWING);
}

static void show_title(window *w, const controls *c, const char *status)
{
    char usual[TITLE_SIZE];
    snprintf(usual, sizeof usual, "TwinXT: %s | " HINT, status);
    const char *title = w->prefixed ? HELP : controls_notice(c, usual);
    if (strncmp(title, w->title, sizeof w->title - 1) == 0)
        return;
    SDL_utf8strlcpy(w->title, title, sizeof w->title);
    SDL_SetWindowTitle(w->frame, w->title);
}

static void update(front_end *self, controls *c, const char *status, bool keeping_up)
{
    window *w = (window *)self;
    for (SDL_Event event; SDL_PollEvent(&event);)
        take_event(w, c, &event);
    joysticks_read(&w->joysticks, c->session);
    loudspeaker_allow(&w->loudspeaker, keeping_up);
    draw(w, monitor_shown(c));
    show_title(w, c, status);
    if (!keeping_up)
        progress("%s", status);
}

static void close_window(front_end *self)
{
    window *w = (window *)self;
    w->session->loudspeaker = (sound_sink){0};
    loudspeaker_close(&w->loudspeaker);
    if (w->renderer != NULL)
        SDL_DestroyRenderer(w->renderer);
    SDL_Quit();
    free(w);
}

/* Left to itself SDL would fall back on a driver that shows nothing. */
static bool find_display(void)
{
#ifdef __linux__
    if (getenv("DISPLAY") == NULL && getenv("WAYLAND_DISPLAY") == NULL &&
        getenv("SDL_VIDEODRIVER") == NULL)
        return false;
#endif
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "linear");
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return false;
    const char *driver = SDL_GetCurrentVideoDriver();
    return getenv("SDL_VIDEODRIVER") != NULL ||
           (strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0);
}

static bool make_frame(window *w, picture_size size)
{
    w->frame = SDL_CreateWindow("TwinXT", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                                (int)size.width, (int)size.shown_height, SDL_WINDOW_RESIZABLE);
    if (w->frame != NULL)
        w->renderer = SDL_CreateRenderer(w->frame, -1, 0);
    if (w->renderer != NULL)
        w->texture =
            SDL_CreateTexture(w->renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING,
                              MONITOR_MAX_WIDTH, MONITOR_MAX_HEIGHT);
    if (w->texture == NULL)
        complain("running without a window: %s", SDL_GetError());
    return w->texture != NULL;
}

front_end *window_open(session *s)
{
    window *w = allocate(sizeof *w);
    w->base = (front_end){update, close_window};
    w->session = s;
    w->stale = true;
    const monitor *glass = s->monitors.cga != NULL ? s->monitors.cga : s->monitors.mda;
    if (!find_display() || !make_frame(w, monitor_size(glass))) {
        close_window(&w->base);
        return NULL;
    }
    SDL_StopTextInput();
    SDL_InitSubSystem(SDL_INIT_JOYSTICK);
    s->loudspeaker = loudspeaker_open(&w->loudspeaker);
    return &w->base;
}
