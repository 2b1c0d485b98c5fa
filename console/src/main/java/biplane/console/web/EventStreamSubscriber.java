package biplane.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One browser's stream of server-sent events. A browser that falls too far behind is disconnected, and gets the whole
 * state again when it reconnects.
 */
final class EventStreamSubscriber {
    static final int MAX_UNSENT_EVENTS = 64;

    private final Channel channel;
    private final AtomicInteger unsent = new AtomicInteger();

    EventStreamSubscriber(Channel channel) {
        this.channel = channel;
        var unused = channel.write(WebReply.streamHeaders("text/event-stream"));
    }

    boolean isDisconnected() {
        return !channel.isActive();
    }

    /** Sends one named event. The JSON must be a single line that ends in a line feed. */
    void send(String name, byte[] json) {
        if (unsent.incrementAndGet() > MAX_UNSENT_EVENTS) {
            var unused = channel.close();
            return;
        }
        byte[] start = ("event: " + name + "\ndata: ").getBytes(UTF_8);
        var unused = channel.writeAndFlush(
                        new DefaultHttpContent(Unpooled.wrappedBuffer(start, json, new byte[] {'\n'})))
                .addListener(sent -> unsent.decrementAndGet());
    }

    ChannelFuture finish() {
        return channel.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT).addListener(ChannelFutureListener.CLOSE);
    }
}
