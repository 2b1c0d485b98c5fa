package biplane.console.web;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.console.Cli;
import biplane.console.ConsoleFixtures;
import biplane.proto.AgentNotice;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpResponse;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LiveUpdateFeedTest {
    private final LiveUpdateFeed feed = new LiveUpdateFeed(ConsoleFixtures.scenario(Cli.TRIANGLE));

    @Test
    void aBrowserThatStopsReadingIsCutOffAndTheOthersCarryOn() {
        var reading = new EmbeddedChannel();
        var stalled = new EmbeddedChannel(new ChannelOutboundHandlerAdapter() {
            @Override
            public void flush(ChannelHandlerContext context) {}
        });
        feed.subscribe(reading);
        feed.subscribe(stalled);

        for (int i = 0; i < EventStreamSubscriber.MAX_UNSENT_EVENTS; i++) {
            assertThat(stalled.isOpen()).isTrue();
            feed.onServerNotice(AgentNotice.getDefaultInstance());
        }

        assertThat(stalled.isOpen()).isFalse();
        assertThat(reading.isOpen()).isTrue();
    }

    @Test
    void subscribersAreLimitedAndOneThatLeavesFreesItsPlace() {
        List<EmbeddedChannel> channels = Stream.generate(EmbeddedChannel::new)
                .limit(LiveUpdateFeed.MAX_SUBSCRIBERS)
                .toList();
        channels.forEach(feed::subscribe);

        assertThat(statusOfNewcomer()).isEqualTo(503);
        channels.get(0).finishAndReleaseAll();
        assertThat(statusOfNewcomer()).isEqualTo(200);
    }

    private int statusOfNewcomer() {
        var channel = new EmbeddedChannel();
        feed.subscribe(channel);
        return channel.<HttpResponse>readOutbound().status().code();
    }
}
